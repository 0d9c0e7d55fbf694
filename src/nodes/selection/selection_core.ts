import { _CrowdState } from '../../playback/crowd_state';
import { _IkCommands } from '../ik_commands';
import { _LookCommands } from '../look_commands';
import { _OverrideCommands } from '../override_commands';
import { _PlayCommands } from '../play_commands';

// The files of this folder are one class, GatSelection: the build joins them. This part holds what the others share.
export class _SelectionCore extends RefCounted {
  /** The instances that were selected. */
  ids: PackedInt32Array = PackedInt32Array();
  _state!: _CrowdState;
  _players!: _PlayCommands;
  _overrides!: _OverrideCommands;
  _ik!: _IkCommands;
  _looks!: _LookCommands;

  // Ids that are out of range stay, so that the command refuses them.
  _list_present(): PackedInt32Array {
    if (this._state.looks.free_ids.is_empty()) return this.ids;
    const present: PackedInt32Array = PackedInt32Array();
    for (const id of this.ids) if (!this._is_removed(id)) present.append(id);
    return present;
  }

  _is_removed(id: int): boolean {
    return id >= 0 && id < this._state.looks.records.count && !this._state.looks.has_instance(id);
  }

  // Takes an array of any kind with a value for each id, and leaves out those of removed instances.
  // biome-ignore lint/suspicious/noExplicitAny: the packed arrays have no common type.
  _keep_present(values: any): any {
    if (values.size() !== this.ids.size() || this._state.looks.free_ids.is_empty()) return values;
    const kept = values.slice(0, 0);
    for (const place of range(this.ids.size())) if (!this._is_removed(this.ids[place])) kept.append(values[place]);
    return kept;
  }
}
