import { _Party } from '../../movement/party';
import { _CrowdState } from '../../playback/crowd_state';
import { _DressCommands } from '../dress/dress_commands';
import { _EditCommands } from '../edit_commands';
import { _IkCommands } from '../ik_commands';
import { _LookCommands } from '../look_commands';
import { _MovingCommands } from '../moving_commands';
import { _OrderCommands } from '../order_commands';
import { _OverrideCommands } from '../override_commands';
import { _PlaceCommands } from '../place_commands';
import { _PlaceQueries } from '../place_queries';
import { _PlayCommands } from '../play_commands';
import { _PlayQueries } from '../play_queries';
import { _PoseQueries } from '../pose_queries';
import { _ThreadRule } from '../thread_rule';

// The files of this folder are one class, GatSelection: the build joins them. This part holds what the others share.
export class _SelectionCore extends RefCounted {
  /** The instances that were selected. */
  ids: PackedInt32Array = PackedInt32Array();
  // It may be freed while the selection lives on.
  _crowd!: Node;
  _state!: _CrowdState;
  _players!: _PlayCommands;
  _edits!: _EditCommands;
  _readings!: _PlayQueries;
  _overrides!: _OverrideCommands;
  _ik!: _IkCommands;
  _poses!: _PoseQueries;
  _looks!: _LookCommands;
  _dress!: _DressCommands;
  _places!: _PlaceCommands;
  _queries!: _PlaceQueries;
  _party!: _Party;
  _orders!: _OrderCommands;
  _moving!: _MovingCommands;

  // The build has each public method ask this first, when it is called off the main thread.
  _refuses_thread(member: string): boolean {
    return is_instance_valid(this._crowd) && _ThreadRule.refuses(this._crowd, member);
  }

  _list_present(): PackedInt32Array {
    return this._state.list_present(this.ids);
  }
}
