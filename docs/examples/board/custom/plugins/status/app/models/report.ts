import { Model } from 'fastr/record';

export default class Report extends Model {
  static {
    this.tableName = 'status_reports';
  }

  declare id: number;
  declare isUp: boolean;
  declare text: string;
  declare createdAt: Date;
  declare updatedAt: Date;
}
