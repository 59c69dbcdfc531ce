import { Model } from 'fastr/record';

export default class World extends Model {
  declare id: number;
  declare number: number;
}
