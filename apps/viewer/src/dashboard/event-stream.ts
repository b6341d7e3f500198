import type { LiveEvent } from '@fleetweave/core';

/** Milliseconds. The server repeats the status more often than this, and a dropped network closes no socket. */
const LONGEST_SILENCE = 7000;
const RETRY_AFTER = 1000;

export interface StreamListener {
  /** The events that follow begin with all that holds. */
  onOpen(): void;
  onEvent(event: LiveEvent): void;
  onLoss(): void;
}

/** Follows a site's events for good. A browser's own retries end at the first refusal, such as a proxy's 502. */
export function followEvents(listener: StreamListener): void {
  const source = new EventSource('api/events');
  let watchdog = setTimeout(retry, LONGEST_SILENCE);
  function retry(): void {
    clearTimeout(watchdog);
    source.close();
    listener.onLoss();
    setTimeout(followEvents, RETRY_AFTER, listener);
  }
  source.addEventListener('error', retry);
  source.addEventListener('open', () => {
    listener.onOpen();
  });
  source.addEventListener('message', ({ data }: MessageEvent<string>) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(retry, LONGEST_SILENCE);
    listener.onEvent(JSON.parse(data) as LiveEvent);
  });
}
