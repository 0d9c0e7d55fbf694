import { _Sketcher } from '../core/sketcher';
import { _FrameLayout } from '../data/frame_layout';
import { GatRig } from '../data/gat_rig';
import { _Mirroring } from '../data/mirroring';
import { _Cores } from '../native/cores';
import { _ClipTable } from './clip_table';
import { _CrowdState } from './crowd_state';

/** A crowd's joints and clips as they are now, which a sketcher can be given on any thread. */
export class _SketchClips extends RefCounted {
  _joints: unknown[];
  _posing: unknown[];
  // By slot.
  _data: PackedByteArray[] = [];
  _is_mirrored: boolean[] = [];
  _interpolations: PackedInt32Array;
  _lengths: PackedFloat64Array;

  /** The state must have a playback. */
  constructor(state: _CrowdState) {
    super();
    const table: _ClipTable = state.playback.table;
    const rig: GatRig = table.rig;
    const mirroring: _Mirroring | null = table.mirroring;
    const twins: PackedInt32Array = PackedInt32Array();
    if (mirroring !== null) for (const joint of range(rig._parents.size())) twins.append(mirroring.source_of(joint));
    const records: PackedFloat32Array = mirroring === null ? PackedFloat32Array() : mirroring.records;
    this._joints = [rig._parents, rig._offsets, rig._rest_poses, twins, records].duplicate(true);
    this._posing = [state.core.get_root_joint(), state.core.read_root_pose(), state.graphs.is_running];
    this._interpolations = state.poses.interpolations;
    this._lengths = table.lengths.duplicate();
    for (const slot of range(table.clips.size())) {
      this._is_mirrored.append(table.clips[slot]._original !== null);
      this._data.append(table.data_of(this._is_mirrored[slot] ? slot - rig._clips.size() : slot));
    }
  }

  /** Equal for two crowds whose shared poses are the same. */
  static describe(state: _CrowdState): unknown[] {
    const table: _ClipTable = state.playback.table;
    const terms: unknown[] = [table.rig, table.mirroring, table.clips, table.replaced_data];
    terms.append_array([state.poses.interpolations, state.core.get_root_joint(), state.graphs.is_running]);
    return terms;
  }

  /** Main thread. */
  create_sketcher(): _Sketcher {
    return _Cores.create_sketcher();
  }

  send_joints(sketcher: _Sketcher): void {
    sketcher.callv('set_sketch_joints', this._joints);
    sketcher.callv('set_sketch_posing', this._posing);
  }

  /** Held poses have no sheet. */
  start_sheet(sketcher: _Sketcher, slot: int, band: int): void {
    if (slot < _FrameLayout.SLOT_STILL || slot >= this._data.size()) {
      sketcher.start_sheet(PackedByteArray(), false, 0, 0.0, band);
      return;
    }
    const seconds: float = slot === _FrameLayout.SLOT_STILL ? 0.0 : this._lengths[slot];
    sketcher.start_sheet(this._data[slot], this._is_mirrored[slot], this._interpolations[slot], seconds, band);
  }
}
