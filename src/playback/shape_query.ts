import { _BlendShapes } from '../data/blend_shapes';
import { _FrameLayout } from '../data/frame_layout';
import { GatCharacter } from '../data/gat_character';
import { _CrowdState } from './crowd_state';

/** The values of one instance's blend shapes, by the rules of shaders/parts/skin_shapes.inc. */
export class _ShapeQuery extends RefCounted {
  // Null for a character that has none.
  _shapes: _BlendShapes;
  _state: _CrowdState;
  _id: int;

  constructor(state: _CrowdState, id: int) {
    super();
    this._shapes = (state.character as GatCharacter)._blend_shapes as _BlendShapes;
    this._state = state;
    this._id = id;
  }

  /** Of the first mesh that has the shape. */
  get_named_value(name: string): float {
    return this._get_value(this._shapes.names.find(name));
  }

  /** Gives the values to the meshes of the scene that the character was baked from. */
  copy_to(target: Node): void {
    if (this._shapes === null) return;
    const nodes: Node[] = target.find_children('*', 'MeshInstance3D', true, false);
    if (target instanceof MeshInstance3D) nodes.append(target);
    for (const found of nodes) {
      const node: MeshInstance3D = found as MeshInstance3D;
      // A mesh whose name was taken has its parent's before it.
      const full: string = node.get_parent() === null ? '' : `${(node.get_parent() as Node).name}/${node.name}`;
      const mesh: string = this._shapes.meshes.has(full) ? full : String(node.name);
      for (const shape of range(this._shapes.names.size())) {
        if (this._shapes.meshes[shape] !== mesh) continue;
        const index: int = node.find_blend_shape_by_name(StringName(this._shapes.names[shape]));
        if (index >= 0) node.set_blend_shape_value(index, this._get_value(shape));
      }
    }
  }

  _get_value(shape: int): float {
    const name: string = this._shapes.names[shape];
    const own: float = this._state.core.get_own_shape_value(this._id, this._state.shapes.names.find(name));
    if (own !== _FrameLayout.SHAPE_UNSET) return own;
    if (this._state.shape_ranges.ends.has(name)) return this._state.shape_ranges.get_value(this._id, name);
    const joint: int = this._shapes.find_joint(shape, this._state.playback.table.rig._joint_names);
    return joint < 0 ? this._shapes.rest_values[shape] : this._state.poses.get_shape_value(this._id, joint);
  }
}
