import type { LiveTask } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { SiteState } from './site-state.js';

function tell(state: SiteState, id: string, progress: LiveTask['state']): void {
  const task = { id, pickup: 'a', dropoff: 'b', release: 0, dwell: 0, priority: 0, createdAt: '' };
  state.apply({ type: 'task', task: { ...task, state: progress } });
}

describe('the state of a site', () => {
  it('keeps every open task for days, but only the latest ended ones and notices', () => {
    const state = new SiteState();
    tell(state, 'stuck', 'queued');
    for (let count = 1; count <= 5000; count++) {
      for (const progress of ['queued', 'active', 'done'] as const) tell(state, `t${count}`, progress);
      state.apply({ type: 'notice', notice: { at: '', level: 'info', message: String(count) } });
    }
    expect([...state.openTasks.keys()]).toEqual(['stuck']);
    expect([state.endedTasks.size, state.notices.length]).toEqual([500, 100]);
    expect([state.task('t1'), state.task('t5000')?.state]).toEqual([undefined, 'done']);
    expect(state.notices.at(-1)?.message).toBe('5000');
  });

  it('forgets, with a new stream, the tasks that may have ended unseen', () => {
    const state = new SiteState();
    tell(state, 't1', 'active');
    state.restart();
    expect(state.task('t1')).toBeUndefined();
  });
});
