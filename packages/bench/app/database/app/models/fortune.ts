import { Model } from 'fastr/record';

export default class Fortune extends Model {
  declare id: number;
  declare message: string;
}
