import { GatRig } from '../../data/gat_rig';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';
import { _IkChain } from '../../playback/ik/ik_chain';
import { _PreviewLines } from './preview_lines';

/** A small box that circles near one IK chain of the preview, for that chain to follow. */
export class _PreviewTarget extends _PreviewLines {
  _angle: float = 0.0;

  constructor() {
    super(true);
  }

  /** No chain has a target while `name` is empty. */
  lead(crowd: GatMultiMeshInstance3D, name: string, delta: float): void {
    this._angle += delta * _PreviewTarget.SPEED;
    this.visible = false;
    for (const chain of crowd._gat_state.ik.chains) {
      if (chain.name !== name && crowd.get_ik_weight(0, StringName(chain.name)) > 0.0)
        crowd.clear_ik_target(0, StringName(chain.name));
      if (chain.name === name) this._place(crowd, chain);
    }
  }

  _place(crowd: GatMultiMeshInstance3D, chain: _IkChain): void {
    const rig: GatRig = crowd._gat_state.playback.table.rig;
    const rests: Transform3D[] = rig._list_rest_transforms();
    const size: float = rig._find_bounds().get_longest_axis_size();
    const root: Transform3D = rests[chain.turned[0]];
    const end: Vector3 = rests[chain.path[chain.path.size() - 1]].origin;
    const ahead: Vector3 = gd.ops.mul(gd.ops.mul(root.basis, chain.direction).normalized(), size * 0.3);
    const centre: Vector3 = chain.looks ? gd.ops.add(end, ahead) : root.origin.lerp(end, 0.7);
    const radius: float = chain.looks ? size * 0.15 : root.origin.distance_to(end) * 0.25;
    const target: Vector3 = gd.ops.add(centre, gd.ops.mul(Vector3(cos(this._angle), sin(this._angle), 0.5), radius));
    crowd.set_ik_target(0, StringName(chain.name), target);
    this.draw_box(AABB(target, Vector3.ZERO).grow(size * 0.015));
    this.visible = true;
  }
}

export namespace _PreviewTarget {
  /** Radians a second. */
  export const SPEED: float = 1.5;
}
