import { _CrowdGraph } from './crowd_graph';

// Blend shapes, set for each instance.
export class _CrowdMorphs extends _CrowdGraph {
  /**
   * Sets a blend shape, such as a smile, on every mesh of the instance that has it. See
   * [method GatCharacter.get_blend_shape_names]. The value, from -1000 to 1000, takes the place of the clips' until
   * [method clear_blend_shape_value].
   */
  set_blend_shape_value(id: int, shape: StringName, value: float): void {
    this._gat_looks.set_shape(this._one(id), this._one(id), shape, PackedFloat32Array([value]));
  }

  /**
   * How far a blend shape is applied to the instance now. That is the value that you set, or else the instance's value
   * from [member GatVariation.blend_shape_ranges], or else what its clips give, or else the source scene's.
   */
  get_blend_shape_value(id: int, shape: StringName): float {
    return this._gat_looks.get_shape(id, shape);
  }

  /** Drops the instance's own value, so that the shape follows the variation or the clips again. */
  clear_blend_shape_value(id: int, shape: StringName): void {
    this._gat_looks.clear_shape(this._one(id), shape);
  }
}
