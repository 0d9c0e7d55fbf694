import { _FrameLayout } from '../../data/frame_layout';
import { _Clips } from './clips';
import { _Notices } from './notices';

/** What the game wants to hear of. An instance is woken for nothing else. */
export class _Interests extends RefCounted {
  wants_ends: boolean = false;
  wants_loops: boolean = false;
  wants_all_events: boolean = false;
  /** True if any loop or event is wanted. */
  wants_cues: boolean = false;
  // By the number of an event's name.
  _is_collected: PackedByteArray = PackedByteArray();
  _collects_any: boolean = false;
  _loops_heard_at: float = -INF;
  _events_heard_at: float = -INF;
  _clips: _Clips;

  constructor(clips: _Clips) {
    super();
    this._clips = clips;
  }

  forget_listeners(): void {
    this.wants_ends = false;
    this._loops_heard_at = -INF;
    this._events_heard_at = -INF;
    this.listen(0.0, 0);
  }

  /**
   * Takes the kinds of notices that have listeners, and returns whether more is wanted than before. `await` connects
   * anew for each signal, and each new interest costs a look at the players, so an interest outlasts its listeners.
   */
  listen(clock: float, kinds: int): boolean {
    const to_ends: boolean = (kinds & _Notices.FINISHED) !== 0;
    const to_loops: boolean = (kinds & _Notices.LOOPED) !== 0;
    const to_events: boolean = (kinds & _Notices.EVENT) !== 0;
    const has_grown: boolean =
      (to_ends && !this.wants_ends) || (to_loops && !this.wants_loops) || (to_events && !this.wants_all_events);
    if (to_loops) this._loops_heard_at = clock;
    if (to_events) this._events_heard_at = clock;
    this.wants_ends = this.wants_ends || to_ends;
    this.wants_loops = clock - this._loops_heard_at < _Interests.LINGER_SECONDS;
    this.wants_all_events = clock - this._events_heard_at < _Interests.LINGER_SECONDS;
    this.wants_cues = this.wants_loops || this.wants_all_events || this._collects_any;
    return has_grown;
  }

  collect(names: PackedInt32Array): void {
    this._is_collected.clear();
    for (const name of names) {
      this._is_collected.resize(maxi(this._is_collected.size(), name + 1));
      this._is_collected[name] = 1;
    }
    this._collects_any = !names.is_empty();
    this.wants_cues = this.wants_loops || this.wants_all_events || this._collects_any;
  }

  is_collected(name: int): boolean {
    return name < this._is_collected.size() && this._is_collected[name] === 1;
  }

  wants_event(event: int): boolean {
    return this.wants_all_events || this.is_collected(this._clips.event_names[event]);
  }

  /** Whether merely playing a clip in this loop mode gives anything to report. */
  cares_about(slot: int, loop_mode: int): boolean {
    if (slot === _FrameLayout.SLOT_STILL) return false;
    for (const event of range(this._clips.event_starts[slot], this._clips.event_starts[slot + 1]))
      if (this.wants_event(event)) return true;
    return loop_mode === Animation.LOOP_NONE ? this.wants_ends : this.wants_loops;
  }
}

export namespace _Interests {
  export const LINGER_SECONDS: float = 2.0;
}
