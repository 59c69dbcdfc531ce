/** What every model extends, so that core can tell a record without loading models. */
export class BaseRecord {}
