import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { _Outfit } from '../../../src/render/outfit';
import { _PoseProgram } from '../../../src/render/pose_program';
import { _Cast } from '../cast';
import { _Field } from '../field';
import { _Meter } from '../meter';

/** Whole frames in which every character is posed and none is drawn. Nothing is subtracted from them. */
export class _PoseSection extends RefCounted {
  _meter: _Meter;
  _cast: _Cast;
  // So small that drawing its background costs nothing.
  _viewport: SubViewport = new SubViewport();

  constructor(meter: _Meter, cast: _Cast) {
    super();
    this._meter = meter;
    this._cast = cast;
    this._viewport.size = Vector2i(32, 32);
    this._viewport.render_target_update_mode = SubViewport.UPDATE_ALWAYS;
  }

  async run(): Promise<unknown> {
    this._meter.root.add_child(this._viewport);
    const result: Dictionary = {};
    result.set('skeletons', await this._measure_skeletons());
    const joints: int = new _PoseProgram(new _Outfit(this._cast.character, [], PackedInt32Array(), [])).joints.size();
    const field: _Field = this._open_field(ceili(_PoseSection.JOINTS / joints));
    const crowd: GatMultiMeshInstance3D = this._cast.start_crowd(this._cast.create_crowd(field));
    crowd.culling_enabled = false;
    crowd.animation_lod_enabled = false;
    crowd.pose_sharing_distance = 0.0;
    crowd.cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_OFF;
    crowd.custom_aabb = field.find_unseen_box();
    field.add_child(crowd);
    result.set('oneClip', await this._measure_crowd(crowd, joints));
    for (const id of range(field.count)) this._mix_four(crowd, id);
    result.set('fourLayers', await this._measure_crowd(crowd, joints));
    this._viewport.free();
    return result;
  }

  /** A hidden mesh keeps its skin, so the skeleton works out skinning matrices, as the pose pass does. */
  async _measure_skeletons(): Promise<Dictionary> {
    const field: _Field = this._open_field(1000);
    const group: Node3D = this._cast.create_skeletons(field);
    for (const mesh of group.find_children('*', 'MeshInstance3D', true, false)) (mesh as MeshInstance3D).hide();
    field.add_child(group);
    await this._meter.skip_frames(4);
    const result: Dictionary = await this._meter.time_frames(4.0);
    result.set('joints', field.count * this._cast.rig.get_joint_names().size());
    field.free();
    return result;
  }

  async _measure_crowd(crowd: GatMultiMeshInstance3D, joints: int): Promise<Dictionary> {
    await this._meter.skip_frames(_Meter.CROWD_WARM_UP);
    const result: Dictionary = await this._meter.time_frames(4.0);
    result.set('joints', crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_POSES) * joints);
    return result;
  }

  /** The dearest four layers: each has a say in every joint, and neighbours share neither clip nor time. */
  _mix_four(crowd: GatMultiMeshInstance3D, id: int): void {
    const names: PackedStringArray = PackedStringArray();
    const times: PackedFloat64Array = PackedFloat64Array();
    for (const layer of range(4)) {
      names.append(this._cast.clip_of(id + layer).resource_name);
      times.append(this._cast.start_of(id + layer));
    }
    crowd.play_mix(id, names, PackedFloat32Array([0.4, 0.3, 0.2, 0.1]), times, 0.0);
  }

  _open_field(count: int): _Field {
    const field: _Field = this._cast.create_field(count);
    field.ground.hide();
    field.sun.hide();
    this._viewport.add_child(field);
    return field;
  }
}

export namespace _PoseSection {
  /** Joints a frame: enough that the rest of the frame is a small part of it. */
  export const JOINTS: float = 6000000.0;
}
