import { _BlendShapes } from '../../data/blend_shapes';
import { _CrowdState } from '../../playback/crowd_state';
import { _Outfit } from '../outfit';

/** The values of blend shapes in impostors, which all instances share: the middle of a range, or else the pose's or the scene's. */
export class _ShownShapes extends RefCounted {
  /** By shape: the joint that has its value, or -1 for one that has the value here. */
  joints: PackedInt32Array = PackedInt32Array();
  amounts: PackedFloat32Array = PackedFloat32Array();
  _outfit: _Outfit;
  _state: _CrowdState;

  constructor(outfit: _Outfit, state: _CrowdState) {
    super();
    this._outfit = outfit;
    this._state = state;
    const shapes: _BlendShapes | null = outfit.shapes;
    if (shapes === null) return;
    for (const shape of range(shapes.names.size())) {
      const has_range: boolean = state.shape_ranges.ends.has(shapes.names[shape]);
      const ends: Vector2 = state.shape_ranges.ends.get(shapes.names[shape], Vector2.ZERO);
      const bind: int = outfit.shape_binds[shape];
      this.joints.append(has_range || bind < 0 ? -1 : outfit.bind_joints[bind]);
      this.amounts.append(has_range ? 0.5 * (ends.x + ends.y) : shapes.rest_values[shape]);
    }
  }

  /** In metres. Shapes seldom move one vertex the same way, so they add up as the root of their squares. */
  find_error(): float {
    const shapes: _BlendShapes | null = this._outfit.shapes;
    if (shapes === null) return 0.0;
    const spans: PackedFloat32Array = this._state.core.read_shape_spans();
    let squares: float = 0.0;
    for (const shape of range(this.amounts.size())) {
      const ends: Vector2 = this._state.shape_ranges.ends.get(shapes.names[shape], Vector2.ZERO);
      let stray: float = 0.5 * (ends.y - ends.x);
      const at: int = 2 * this._state.shapes.names.find(shapes.names[shape]);
      // Clips mostly keep a shape from 0 to 1.
      const least: float = this.joints[shape] < 0 ? this.amounts[shape] : 0.0;
      const most: float = this.joints[shape] < 0 ? this.amounts[shape] : 1.0;
      if (at >= 0) stray = maxf(stray, maxf(most - spans[at], spans[at + 1] - least));
      squares += pow(stray * shapes.reaches[shape], 2.0);
    }
    return sqrt(squares);
  }
}
