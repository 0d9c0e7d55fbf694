import { _Core } from '../core/core';
import { _AppearanceValues } from '../data/appearance/appearance_values';
import { _FrameLayout } from '../data/frame_layout';
import { GatCharacter } from '../data/gat_character';
import { GatClip } from '../data/gat_clip';
import { GatRig } from '../data/gat_rig';
import { _Layout } from '../data/layout';
import { _Mirroring } from '../data/mirroring';
import { _Words } from '../data/words';
import { _ClipTable } from './clip_table';
import { _HitParts } from './hit_parts';
import { _IkChains } from './ik/ik_chains';
import { _Playback } from './playback';

/** Hands the core what it poses with: the rig at once, and each clip when a query first lacks it. */
export class _CrowdPoses extends RefCounted {
  /** By name. Empty while there is nothing to play. */
  joint_numbers: Dictionary<unknown, int> = Dictionary();
  /** By slot: one of the frame layout's INTERPOLATION_ values. A change makes a new array. */
  interpolations: PackedInt32Array = PackedInt32Array();
  _core: _Core;
  _ik: _IkChains;
  // Null while there is nothing to play.
  _table!: _ClipTable;
  _has_hit_boxes: boolean = false;

  constructor(core: _Core, ik: _IkChains) {
    super();
    this._core = core;
    this._ik = ik;
  }

  /** Call after each restart, and after any change to the character. */
  follow_rig(playback: _Playback | null): void {
    this._table = (playback === null ? null : playback.table) as _ClipTable;
    this._has_hit_boxes = false;
    this.joint_numbers.clear();
    if (playback === null) {
      this._core.set_skeleton(PackedInt32Array(), PackedFloat32Array(), PackedFloat32Array());
      this._core.set_pose_clips(PackedInt32Array(), PackedFloat32Array());
      return;
    }
    const rig: GatRig = this._table.rig;
    for (const joint of range(rig._joint_names.size()))
      this.joint_numbers.set(StringName(rig._joint_names[joint]), joint);
    this._core.set_skeleton(rig._parents, rig._offsets, rig._rest_poses);
    if (this._table.mirroring !== null) this._send_mirroring(this._table.mirroring as _Mirroring);
    for (const chain of this._ik.chains)
      this._core.add_ik_chain(chain.turned, chain.path[chain.path.size() - 1], chain.create_record());
    this._send_slots();
    this.follow_clips(playback);
    if (this._core.get_root_joint() >= 0) this._send_root(this._core.get_root_joint());
  }

  /** Call after a clip's interpolation or loop mode changed. */
  follow_clips(playback: _Playback): void {
    this.interpolations = PackedInt32Array();
    for (const slot of range(playback.table.clips.size()))
      this.interpolations.append(playback.table.interpolation_of(slot));
    this._core.set_interpolations(this.interpolations);
  }

  /** A joint of -1 turns it off. */
  set_root_motion(joint: int, is_applied: boolean): void {
    if (joint !== this._core.get_root_joint()) {
      this._core.set_root_joint(joint);
      if (joint >= 0) this._send_root(joint);
    }
    this._core.set_root_applied(is_applied && this._core.get_root_joint() >= 0);
  }

  /** Hands over the clips that the last query lacked. Returns whether it is worth asking again. */
  send_wanted_clips(): boolean {
    let slot: int = this._core.take_wanted_slot();
    let has_sent: boolean = slot >= 0;
    while (slot >= 0) {
      if (!this._core.add_clip_data(slot, this._table.data_of(slot))) has_sent = false;
      slot = this._core.take_wanted_slot();
    }
    return has_sent;
  }

  /** Call before a ray. */
  send_hit_boxes(character: GatCharacter): void {
    if (this._has_hit_boxes) return;
    this._core.set_hit_boxes(character._list_rig_joints(), character._bind_boxes);
    const values: _AppearanceValues = character._appearance === null ? new _AppearanceValues() : character._appearance;
    this._core.set_mesh_tracks(values.list_joints(this._table.rig._joint_names), values.own_values, values.hidings);
    this._has_hit_boxes = true;
  }

  /** The same as `send_wanted_clips`, after a ray. */
  send_wanted_parts(character: GatCharacter): boolean {
    if (!this._core.wants_hit_parts()) return false;
    const parts: _HitParts = new _HitParts(character, this.joint_numbers.size());
    this._core.set_hit_parts(parts.starts, parts.meshes, parts.boxes);
    return true;
  }

  /** In the crowd's space if it `is_placed`, and otherwise in the character's. The id and the joint must be good. */
  get_transform(id: int, joint: int, is_placed: boolean): Transform3D {
    const found: Transform3D = this._core.get_joint_transform(id, joint, is_placed);
    if (found.is_finite()) return found;
    return this.send_wanted_clips() ? this.get_transform(id, joint, is_placed) : Transform3D.IDENTITY;
  }

  /** The local pose of every joint. */
  read_local_poses(id: int): PackedFloat32Array {
    const poses: PackedFloat32Array = this._core.read_local_poses(id);
    if (!poses.is_empty()) return poses;
    return this.send_wanted_clips() ? this.read_local_poses(id) : this._table.rig._rest_poses;
  }

  get_shape_value(id: int, joint: int): float {
    const value: float = this._core.get_shape_value(id, joint);
    if (!is_nan(value)) return value;
    return this.send_wanted_clips() ? this.get_shape_value(id, joint) : 0.0;
  }

  _send_mirroring(mirroring: _Mirroring): void {
    const twins: PackedInt32Array = PackedInt32Array();
    for (const joint of range(this.joint_numbers.size())) twins.append(mirroring.source_of(joint));
    this._core.set_mirroring(twins, mirroring.records);
  }

  _send_slots(): void {
    const originals: PackedInt32Array = PackedInt32Array();
    const bounds: PackedFloat32Array = PackedFloat32Array();
    for (const clip of this._table.clips) {
      const played: GatClip = this._table.replaced_data.has(originals.size()) ? new GatClip() : clip;
      if (played !== clip) played._data = this._table.data_of(originals.size());
      originals.append(this._find_original(originals.size()));
      bounds.append_array(_Words.words_of_box(this._table.rig._find_bounds(played)));
    }
    this._core.set_pose_clips(originals, bounds);
  }

  /** A step cannot stop to ask for a clip, so the core unpacks the root's way through each one now. */
  _send_root(joint: int): void {
    const clips: GatClip[] = this._table.clips;
    if (!this._core.add_clip_data(_FrameLayout.SLOT_STILL, clips[_FrameLayout.SLOT_STILL]._data)) {
      this._core.set_root_joint(-1);
      return;
    }
    const entries: PackedInt32Array = PackedInt32Array();
    for (const clip of clips) entries.append(clip._entry_of(joint));
    this._core.locate_root(entries);
    const animated: int = _Layout.TRACK_ANIMATED | (_Layout.TRACK_ANIMATED << _Layout.TRACK_FLAG_BITS);
    for (const slot of range(clips.size()))
      if ((entries[slot] & animated) !== 0)
        this._core.unpack_root_path(slot, this._table.data_of(this._find_original(slot)));
  }

  _find_original(slot: int): int {
    return this._table.clips[slot]._original === null ? slot : slot - this._table.rig._clips.size();
  }
}
