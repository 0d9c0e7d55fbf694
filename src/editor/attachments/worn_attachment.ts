import { _FrameLayout } from '../../data/frame_layout';
import { GatAttachment } from '../../data/gat_attachment';
import { GatRig } from '../../data/gat_rig';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';
import { _CrowdState } from '../../playback/crowd_state';

/** One attachment on one instance of a crowd: what a subgizmo stands for. */
export class _WornAttachment extends RefCounted {
  /** Null if the crowd no longer has it or the instance, or cannot draw it. */
  attachment: GatAttachment | null = null;
  id: int;
  _number: int;
  _crowd: GatMultiMeshInstance3D;
  _state: _CrowdState;
  _joint: int = -1;

  constructor(crowd: GatMultiMeshInstance3D, subgizmo: int) {
    super();
    this._crowd = crowd;
    this._state = crowd._gat_state;
    this._number = subgizmo % _FrameLayout.SWITCHES_PER_WORD;
    this.id = floori(float(subgizmo) / _FrameLayout.SWITCHES_PER_WORD);
    if (this._state.playback === null || this._number >= crowd.attachments.size() || !crowd.has_instance(this.id))
      return;
    const listed: GatAttachment | null = crowd.attachments[this._number];
    if (listed === null || listed._find_problem() !== '') return;
    this._joint = this._state.poses.joint_numbers.get(listed.joint, -1);
    if (this._joint >= 0 || listed.joint === '') this.attachment = listed;
  }

  /** `number` is the attachment's place in the crowd's list. */
  static number_subgizmo(id: int, number: int): int {
    return id * _FrameLayout.SWITCHES_PER_WORD + number;
  }

  is_carried(): boolean {
    const worn: GatAttachment = this.attachment as GatAttachment;
    return worn.name === '' ? worn.visible_by_default : this._crowd.is_instance_mesh_visible(this.id, worn.name);
  }

  /** In the crowd's space, as the next two are. */
  find_joint(): Transform3D {
    if (this._joint < 0) return this._state.get_drawn_transform(this.id);
    return this._state.poses.get_transform(this.id, this._joint, true);
  }

  find_transform(): Transform3D {
    return gd.ops.mul(this.find_joint(), (this.attachment as GatAttachment)._place_on(this._get_rig()));
  }

  /** What its position, rotation and scale are measured in. */
  find_space(): Transform3D {
    return gd.ops.mul(this.find_joint(), (this.attachment as GatAttachment)._find_metric_space(this._get_rig()));
  }

  _get_rig(): GatRig {
    return this._state.playback.table.rig;
  }
}
