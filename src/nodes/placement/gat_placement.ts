/**
 * Lays out the instances of a [GatMultiMeshInstance3D].
 *
 * Put a [GatGridPlacement], [GatScatterPlacement], [GatSurfacePlacement] or [GatNodePlacement] in
 * [member GatMultiMeshInstance3D.placement]. For a layout of your own, extend this class in a [code]@tool[/code] script,
 * override [method _get_transforms], and call [method Resource.emit_changed] when a setting changes.
 */
export class GatPlacement extends Resource {
  /** The same seed gives the same layout. */
  @exports random_seed: int = gd.getset({
    value: 0,
    get: null,
    set: (value: int) => {
      this.random_seed = value;
      this.emit_changed();
    },
  });
  /** Turns each instance about its up axis by up to this many radians either way, from 0 to PI. */
  @export_range(0.0, 180.0, 0.1, 'radians_as_degrees') random_yaw: float = gd.getset({
    value: 0.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('random_yaw', value, value >= 0.0 && value <= PI + 0.001, 'radians from 0 to PI')) return;
      this.random_yaw = value;
      this.emit_changed();
    },
  });
  /** The least and the most scale, both above 0. Each instance gets one between them. */
  @exports scale_range: Vector2 = gd.getset({
    value: Vector2.ONE,
    get: null,
    set: (value: Vector2) => {
      if (
        !this._accepts('scale_range', value, value.is_finite() && value.x > 0.0 && value.y > 0.0, 'two scales above 0')
      )
        return;
      this.scale_range = value;
      this.emit_changed();
    },
  });

  // What the latest layout found. After a problem nothing is moved, and a shortcoming is only shown in the editor.
  _problem: string = '';
  _shortcoming: string = '';
  _dice: RandomNumberGenerator = new RandomNumberGenerator();

  /**
   * Override this to return a transform for each of [param count] instances, in the space of [param crowd], which may
   * be outside the tree. Returning another number of them changes the crowd's count. [param random] is seeded by
   * [member random_seed]. [member random_yaw] and [member scale_range] are applied afterwards.
   */
  // biome-ignore lint/correctness/noUnusedFunctionParameters: the help shows these names.
  _get_transforms(crowd: Node3D, count: int, random: RandomNumberGenerator): Transform3D[] {
    this._problem =
      'it has no layout. Choose a grid, scatter, surface or node placement, or override _get_transforms().';
    return [];
  }

  _lay_out(crowd: Node3D, count: int): Transform3D[] {
    this._problem = '';
    this._shortcoming = '';
    const random: RandomNumberGenerator = new RandomNumberGenerator();
    random.seed = hash(this.random_seed);
    const transforms: Transform3D[] = this._get_transforms(crowd, count, random);
    if (this.random_yaw === 0.0 && this.scale_range === Vector2.ONE) return transforms;
    const varied: Transform3D[] = [];
    for (const id of range(transforms.size())) varied.append(gd.ops.mul(transforms[id], this._find_variation(id)));
    return varied;
  }

  // It follows from the id alone, so an instance keeps its yaw and scale when the layout changes.
  _find_variation(id: int): Transform3D {
    this._dice.seed = hash(Vector2i(this.random_seed, id));
    const turn: Basis = Basis(Vector3.UP, this._dice.randf_range(-this.random_yaw, this.random_yaw));
    const scale: float = lerpf(this.scale_range.x, this.scale_range.y, this._dice.randf());
    return Transform3D(gd.ops.mul(turn, scale), Vector3.ZERO);
  }

  _needs_tree(): boolean {
    return false;
  }

  _find_problem(_crowd: Node3D): string {
    return '';
  }

  _accepts(property: string, value: unknown, is_valid: boolean, wanted: string): boolean {
    if (!is_valid) push_error(`Cannot set the placement's ${property} to ${value}. Pass ${wanted}.`);
    return is_valid;
  }
}
