import { _Node } from '../../core/graph/node';
import { _AppearancePath } from '../../data/appearance/appearance_path';
import { _BlendShapes } from '../../data/blend_shapes';
import { GatRig } from '../../data/gat_rig';
import { _Layout } from '../../data/layout';
import { _Names } from '../../data/names';
import { _ClipTable } from '../clip_table';

/** Sorts a rig's joints into the groups that a graph's filters make. */
export class _JointGroups extends RefCounted {
  /** A bit for each joint. */
  by_joint: PackedInt64Array = PackedInt64Array();
  /** The groups in which the source has any track, as a method's or a material's. */
  tracked: int = 0;

  constructor(clips: _ClipTable, track_groups: Dictionary<string, int>) {
    super();
    const rig: GatRig = clips.rig;
    this.by_joint.resize(rig._parents.size());
    this.by_joint.fill(_Node.UNFILTERED);
    for (const track of track_groups.keys()) {
      if (_AppearancePath.is_joint(track))
        for (const value of this._list_values(rig, track)) this.by_joint[value] = track_groups.get(track);
      const joint: int = this._find_joint(rig, track);
      if (joint >= 0) this.by_joint[joint] = track_groups.get(track);
      // The first format does not say which other tracks there are.
      else if (rig.format_version === 1) this.tracked = this.tracked | track_groups.get(track);
    }
    for (const track of rig._other_tracks) this.tracked = this.tracked | track_groups.get(track, _Node.UNFILTERED);
    for (const joint of range(this.by_joint.size())) {
      if (this._is_tracked(clips, joint)) this.tracked = this.tracked | this.by_joint[joint];
      else this.by_joint[joint] = _Node.UNTRACKED;
    }
  }

  /** The joint that a track of a filter moves, or -1. */
  _find_joint(rig: GatRig, track: string): int {
    const node: string = track.get_slice(':', 0);
    const name: string = track.substr(node.length() + 1);
    const shape: string = _BlendShapes.name_joint(node.get_file(), name.trim_prefix(_BlendShapes.PROPERTY_PREFIX));
    if (name !== '' && rig._joint_names.has(shape)) return rig._joint_names.find(shape);
    const bone: int = name === '' ? -1 : rig._find_owned_joint(node.get_file(), name);
    if (bone >= 0 || (name !== '' && !_Names.PLACING_PROPERTIES.has(name.get_slice(':', 0)))) return bone;
    return rig._find_owned_joint(node.get_base_dir().get_file(), node.get_file());
  }

  /** The joints that an appearance track sets: one, or one for each component. Their names have only the end of its path. */
  _list_values(rig: GatRig, track: string): PackedInt32Array {
    const joints: PackedInt32Array = PackedInt32Array();
    const node: string = `/${track.get_slice(':', 0).trim_prefix('%')}`;
    const route: string = `${track.substr(track.find(':'))}:`;
    for (const joint of range(_BlendShapes.count_true_joints(rig._joint_names), rig._joint_names.size())) {
      const name: string = rig._joint_names[joint];
      const own_route: string = `${name.substr(name.find(':'))}:`;
      if (node.ends_with(`/${name.get_slice(':', 0)}`) && own_route.begins_with(route)) joints.append(joint);
    }
    return joints;
  }

  _is_tracked(clips: _ClipTable, joint: int): boolean {
    for (const clip of clips.clips) if ((clip._entry_of(joint) & _Layout.ENTRY_TRACKED) !== 0) return true;
    return clips.rig._vertex_frame_count > 0;
  }
}
