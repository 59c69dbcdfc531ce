import { Model } from 'fastr/record';

export default class Post extends Model {
  declare id: number;
  declare title: string;
  declare body: string;
  declare views: number;
  declare published: boolean;
  declare createdAt: Date;
  declare updatedAt: Date;
}
