import { _CrowdState } from '../../playback/crowd_state';
import { _CrowdGuard } from '../crowd_guard';
import { _LookCommands } from '../look_commands';
import { _OverrideCommands } from '../override_commands';
import { _PlayCommands } from '../play_commands';

// The files of this folder are one class, GatMultiMeshInstance3D: the build joins them, so that the editor's help has
// one page for it. This part holds what the others share, and the signals.
export class _CrowdCore extends MultiMeshInstance3D {
  /** A call or the queue started a clip, sequence or mix. Autoplay does not count. */
  animation_started = gd.signal<[id: int, clip: StringName]>();
  /** An instance's clip reached its end. A looping clip never does. */
  animation_finished = gd.signal<[id: int, clip: StringName]>();
  /** A looping clip, sequence or override came round, or a ping-pong turned. */
  animation_looped = gd.signal<[id: int, clip: StringName]>();
  /** An instance passed an event of a clip or an override: see [method GatClip.add_event]. */
  animation_event = gd.signal<[id: int, clip: StringName, event: StringName, args: unknown[]]>();
  /** A one-shot override played to its end. */
  override_finished = gd.signal<[id: int, clip: StringName]>();
  /** Time has moved on, and root motion has been applied. */
  mixer_applied = gd.signal();

  _state: _CrowdState = new _CrowdState();
  _guard: _CrowdGuard = new _CrowdGuard(this._state);
  _players: _PlayCommands = new _PlayCommands(this._state, this._guard, this._emit_notices);
  _overrides: _OverrideCommands = new _OverrideCommands(this._state, this._guard, this._players);
  _looks: _LookCommands = new _LookCommands(this._state, this._guard);

  // A handler may give commands, which report their own notices, so these are taken first.
  _emit_notices(): void {
    if (this._state.playback === null || this._state.playback.schedule.notices.is_empty()) return;
    const notices: unknown[][] = this._state.playback.schedule.notices;
    this._state.playback.schedule.notices = [];
    for (const notice of notices) this.callv('emit_signal', notice);
  }

  // An id too large for 32 bits must not wrap round to a valid one.
  _one(id: int): PackedInt32Array {
    return PackedInt32Array([clampi(id, -2147483647, 2147483647)]);
  }

  _has(id: int, action: string): boolean {
    if (this._state.looks.has_instance(id) && this._guard.is_clean()) return true;
    this._guard.check_ids(this._one(id));
    return this._guard.passes(action, this._one(id));
  }

  _can_play(id: int, action: string): boolean {
    this._guard.check_players(this._one(id));
    return this._guard.passes(action, this._one(id));
  }

  _passes(action: string): boolean {
    return this._guard.passes(action, PackedInt32Array());
  }
}
