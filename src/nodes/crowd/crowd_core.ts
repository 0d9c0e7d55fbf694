import { _CrowdState } from '../../playback/crowd_state';
import { _Playback } from '../../playback/playback';
import { _CrowdGuard } from '../crowd_guard';
import { _IkCommands } from '../ik_commands';
import { _LookCommands } from '../look_commands';
import { _OverrideCommands } from '../override_commands';
import { _PlaceCommands } from '../place_commands';
import { _PlaceQueries } from '../place_queries';
import { _Placer } from '../placement/placer';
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

  // Prefixed, since a subclass cannot declare a name that its base has.
  _gat_state: _CrowdState = new _CrowdState();
  _gat_guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
  _gat_players: _PlayCommands = new _PlayCommands(this._gat_state, this._gat_guard, this._emit_notices);
  _gat_overrides: _OverrideCommands = new _OverrideCommands(this._gat_state, this._gat_guard, this._gat_players);
  _gat_looks: _LookCommands = new _LookCommands(this._gat_state, this._gat_guard);
  _gat_places: _PlaceCommands = new _PlaceCommands(this._gat_state, this._gat_guard);
  _gat_queries: _PlaceQueries = new _PlaceQueries(this, this._gat_state.core, this._gat_guard);
  _gat_ik: _IkCommands = new _IkCommands(this._gat_state, this._gat_guard);
  _gat_placer: _Placer = new _Placer(this, this._gat_state);
  _is_advancing: boolean = false;
  // How many of its signals are being handled, one inside the other.
  _gat_handlers: int = 0;

  // A handler may give commands, which report their own notices, so these are taken first.
  _emit_notices(): void {
    if (this._gat_state.playback === null || this._gat_state.playback.schedule.notices.is_empty()) return;
    const notices: unknown[][] = this._gat_state.playback.schedule.notices;
    this._gat_state.playback.schedule.notices = [];
    this._gat_handlers += 1;
    for (const notice of notices)
      if (this._gat_state.core.has_instance(notice[1] as int)) this.callv('emit_signal', notice);
    this._gat_handlers -= 1;
    this._listen();
  }

  _listen(): void {
    const playback: _Playback = this._gat_state.playback;
    if (playback === null) return;
    const to_ends: boolean = this.animation_finished.has_connections();
    playback.schedule.listen(
      playback.clock,
      to_ends,
      this.animation_looped.has_connections(),
      this.animation_event.has_connections(),
    );
  }

  // An id too large for 32 bits must not wrap round to a valid one.
  _one(id: int): PackedInt32Array {
    return PackedInt32Array([clampi(id, -2147483647, 2147483647)]);
  }

  _has(id: int, action: string): boolean {
    if (this._gat_state.core.has_instance(id) && this._gat_guard.is_clean()) return true;
    this._gat_guard.check_ids(this._one(id));
    return this._gat_guard.passes(action, this._one(id));
  }

  _can_play(id: int, action: string): boolean {
    this._gat_guard.check_players(this._one(id));
    return this._gat_guard.passes(action, this._one(id));
  }

  _passes(action: string): boolean {
    return this._gat_guard.passes(action, PackedInt32Array());
  }
}
