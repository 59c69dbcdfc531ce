import { Model } from 'fastr/record';

export default class Note extends Model {}
