import { GatMultiMeshInstance3D } from '../../src/nodes/gat_multi_mesh_instance_3d';
import { _Cast } from './cast';
import { _Field } from './field';
import { _Meter } from './meter';

/** Warms a crowd up without drawing it, since a frame of a huge one takes a software driver seconds. */
export class _Rehearsal extends RefCounted {
  /** Adds a crowd on autoplay to the field. Until its impostors are there it would be meshes, so a small crowd has them made. */
  static async add_crowd(meter: _Meter, cast: _Cast, field: _Field): Promise<GatMultiMeshInstance3D> {
    const scout: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
    scout.character = cast.character;
    scout.instance_count = mini(field.count, _Rehearsal.SCOUTS);
    for (const id of range(scout.instance_count))
      scout.set_instance_transform(id, field.place(floori(fmod(id * 0.618034, 1.0) * field.count)));
    field.add_child(cast.autoplay_crowd(scout));
    await meter.warm_up(scout);

    const crowd: GatMultiMeshInstance3D = cast.autoplay_crowd(cast.create_crowd(field));
    field.add_child(crowd);
    crowd.custom_aabb = field.find_unseen_box();
    await meter.warm_up(crowd);
    scout.free();
    crowd.custom_aabb = AABB();
    return crowd;
  }

  /** For a crowd that is in the field, and draws no impostors. */
  static async warm_up_meshes(meter: _Meter, field: _Field, crowd: GatMultiMeshInstance3D): Promise<void> {
    crowd.impostors_enabled = false;
    crowd.custom_aabb = field.find_unseen_box();
    await meter.skip_frames(_Meter.CROWD_WARM_UP);
    crowd.custom_aabb = AABB();
  }
}

export namespace _Rehearsal {
  export const SCOUTS: int = 1000;
}
