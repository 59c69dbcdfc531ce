import { Controller } from 'fastr';

/** Filters and methods that every controller shares go here. */
export default abstract class ApplicationController extends Controller {}
