import { _Notices } from '../../core/play/notices';
import { _Party } from '../../movement/party';
import { _CrowdState } from '../../playback/crowd_state';
import { _NoticeReader } from '../../playback/notice_reader';
import { _CrowdGuard } from '../crowd_guard';
import { _DressCommands } from '../dress/dress_commands';
import { _EditCommands } from '../edit_commands';
import { _EventCommands } from '../event_commands';
import { _IkCommands } from '../ik_commands';
import { _LookCommands } from '../look_commands';
import { _MovingCommands } from '../moving_commands';
import { _OrderCommands } from '../order_commands';
import { _OverrideCommands } from '../override_commands';
import { _PlaceCommands } from '../place_commands';
import { _PlaceQueries } from '../place_queries';
import { _Placer } from '../placement/placer';
import { _PlayCommands } from '../play_commands';
import { _PlayQueries } from '../play_queries';
import { _PoseQueries } from '../pose_queries';
import { _RayQueries } from '../ray_queries';
import { _SceneDresser } from '../scene_dresser';
import { _ThreadRule } from '../thread_rule';

// The files of this folder are one class, GatMultiMeshInstance3D: the build joins them, so that the editor's help has
// one page for it. This part holds what the others share, and the signals.
export class _CrowdCore extends MultiMeshInstance3D {
  /** An instance started a clip, a sequence or a mix, by a call or from its queue. Autoplay does not emit this. */
  animation_started = gd.signal<[id: int, clip: StringName]>();
  /** An instance's clip reached its end. A looping clip never does. */
  animation_finished = gd.signal<[id: int, clip: StringName]>();
  /** An instance's looping clip, sequence or override started again, or its ping-pong clip turned round. */
  animation_looped = gd.signal<[id: int, clip: StringName]>();
  /** An instance reached an event of its clip or override, such as a footstep. See [method GatClip.add_event]. */
  animation_event = gd.signal<[id: int, clip: StringName, event: StringName, args: unknown[]]>();
  /** A one-shot override played to its end. */
  override_finished = gd.signal<[id: int, clip: StringName]>();
  /** The crowd's animation has moved on by a step, and root motion has been applied. */
  mixer_applied = gd.signal();

  // Prefixed, since a subclass cannot declare a name that its base has.
  _gat_state: _CrowdState = new _CrowdState();
  _gat_players: _PlayCommands = new _PlayCommands(this._gat_state, this._emit_starts);
  _gat_edits: _EditCommands = new _EditCommands(this._gat_state);
  _gat_readings: _PlayQueries = new _PlayQueries(this._gat_state);
  _gat_events: _EventCommands = new _EventCommands(this._gat_state);
  _gat_overrides: _OverrideCommands = new _OverrideCommands(this._gat_state, this._gat_edits);
  _gat_looks: _LookCommands = new _LookCommands(this._gat_state);
  _gat_dress: _DressCommands = new _DressCommands(this._gat_state);
  _gat_places: _PlaceCommands = new _PlaceCommands(this._gat_state);
  _gat_queries: _PlaceQueries = new _PlaceQueries(this, this._gat_state);
  _gat_ik: _IkCommands = new _IkCommands(this._gat_state);
  _gat_poses: _PoseQueries = new _PoseQueries(this._gat_state);
  _gat_dresser: _SceneDresser = new _SceneDresser(this, this._gat_state);
  _gat_rays: _RayQueries = new _RayQueries(this._gat_state);
  _gat_placer: _Placer = new _Placer(this, this._gat_state);
  _gat_party: _Party = new _Party(this, this._gat_state);
  _gat_moving: _MovingCommands = new _MovingCommands(this._gat_party);
  _gat_orders: _OrderCommands = new _OrderCommands(this._gat_party);
  // How many of its signals are being handled, one inside the other.
  _gat_handlers: int = 0;

  _emit_starts(): void {
    if (this.has_connections('animation_started')) this._emit_notices(this._gat_state.core.list_starts());
  }

  _emit_notices(notices: PackedInt32Array): void {
    this._emit_signals(_NoticeReader.read(notices, this._gat_state.playback.table));
  }

  // Each is a signal's name, an id, and the other arguments. A handler may remove an instance whose turn is yet to come.
  _emit_signals(calls: unknown[][]): void {
    this._gat_handlers += 1;
    for (const parts of calls) if (this._gat_state.core.has_instance(parts[1] as int)) this.callv('emit_signal', parts);
    this._gat_handlers -= 1;
  }

  // The kinds of notices whose signals are connected.
  _list_listeners(): int {
    return (
      (this.has_connections('animation_started') ? _Notices.STARTED : 0) |
      (this.has_connections('animation_finished') ? _Notices.FINISHED : 0) |
      (this.has_connections('animation_looped') ? _Notices.LOOPED : 0) |
      (this.has_connections('animation_event') ? _Notices.EVENT : 0) |
      (this.has_connections('override_finished') ? _Notices.OVERRIDE_FINISHED : 0)
    );
  }

  _one(id: int): PackedInt32Array {
    return _CrowdGuard.one(id);
  }

  // The build has each public method and setter ask this first, when it is called off the main thread.
  _refuses_thread(member: string): boolean {
    return _ThreadRule.refuses(this, member);
  }
}
