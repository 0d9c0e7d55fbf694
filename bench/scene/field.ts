/** The benchmark's scene: a square of characters 1.5 m apart under a shadowed sun, seen from 6 m up at one edge. */
export class _Field extends Node3D {
  ground: MeshInstance3D = new MeshInstance3D();
  camera: Camera3D = new Camera3D();
  sun: DirectionalLight3D = new DirectionalLight3D();
  count: int;
  column_spacing: float = _Field.SPACING;
  _side: int;
  _scale: float;

  /** A model of another size is scaled to a person's. */
  constructor(characters: int, model_size: float) {
    super();
    this.count = characters;
    this._side = ceili(sqrt(characters));
    this._scale = model_size > 1.2 && model_size < 2.4 ? 1.0 : 1.8 / model_size;
    const plane: PlaneMesh = new PlaneMesh();
    plane.size = gd.ops.mul(Vector2.ONE, this._side * _Field.SPACING * 4.0);
    this.ground.mesh = plane;
    this.ground.cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_OFF;
    this.add_child(this.ground);

    this.sun.shadow_enabled = true;
    this.sun.rotation_degrees = Vector3(-50.0, -35.0, 0.0);
    this.add_child(this.sun);

    this.look_from(Vector3(0.0, 6.0, (this._side * _Field.SPACING) / 2.0 + _Field.SPACING));
    this.add_child(this.camera);
  }

  look_from(eye: Vector3): void {
    this.camera.transform = Transform3D(Basis.looking_at(gd.ops.minus(eye)), eye);
  }

  /** From high above one edge, with every character in view. */
  look_at_all(): void {
    this.camera.set_perspective(75.0, 10.0, 4000.0);
    this.look_from(gd.ops.mul(Vector3(0.0, 0.55, 0.65), this.find_width()));
  }

  find_width(): float {
    return this._side * _Field.SPACING;
  }

  /** Leaves nothing to draw. */
  look_away(): void {
    this.camera.rotate_y(PI);
    this.ground.hide();
    this.sun.hide();
  }

  /** Undoes `look_away`, but for the ground. */
  look_back(): void {
    this.camera.rotate_y(PI);
    this.sun.show();
  }

  /** A box behind the camera. As a crowd's custom_aabb, it lets the compute passes run while nothing is drawn. */
  find_unseen_box(): AABB {
    return AABB(gd.ops.mul(this.camera.transform, Vector3(0.0, 0.0, 2000.0)), Vector3.ONE);
  }

  place(id: int): Transform3D {
    const middle: float = (this._side - 1) / 2.0;
    const cell: Vector3 = Vector3((id % this._side) - middle, 0.0, floorf(float(id) / this._side) - middle);
    const spacing: Vector3 = Vector3(this.column_spacing, 0.0, _Field.SPACING);
    return Transform3D(Basis.from_scale(gd.ops.mul(Vector3.ONE, this._scale)), gd.ops.mul(cell, spacing));
  }
}

export namespace _Field {
  export const SPACING: float = 1.5;
}
