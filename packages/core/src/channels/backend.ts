/** A place in the one sequence that the messages of all channels share. */
export interface ChannelPosition {
  /** Random, and new whenever the backend may have lost its state. It signs cursors, so it is a secret. */
  readonly epoch: string;
  /** How many messages the epoch has had. */
  readonly sequence: number;
}

export interface ChannelMessage extends ChannelPosition {
  readonly channel: string;
  /** Opaque to a backend. */
  readonly payload: string;
}

export interface ChannelHistory {
  /** The newest position when the history was read. */
  readonly position: ChannelPosition;
  /** In order. Left out unless it is certain that these are all of them. */
  readonly messages?: readonly ChannelMessage[] | undefined;
}

/** What `config.channels` is: it numbers messages, hands them to every process and remembers the latest. */
export interface ChannelBackend {
  /** Set by one whose messages reach no other process. */
  readonly isInProcess?: boolean;
  /** Gives the message the next position, once, and resolves when that is confirmed. */
  publish(channel: string, payload: string): Promise<void>;
  /**
   * Calls `listener` with the newest position as soon as it is known, and then with the messages of all
   * channels, in order. It may skip messages if a later message or position shows that. Gives a function to stop.
   */
  listen(listener: (update: ChannelPosition | ChannelMessage) => void): () => void;
  /** What `channels` have had since `after`. */
  history(channels: readonly string[], after: ChannelPosition): Promise<ChannelHistory>;
}
