import { _DropDown } from './drop_down';

/**
 * How the instances of a crowd move: their size, their speed, and the clips that they walk with.
 *
 * Put it in [member GatMultiMeshInstance3D.locomotion]. Each instance then plays the gait that suits its speed, at a
 * pace that keeps its feet from sliding. Lengths and speeds are global, whatever an instance's scale.
 */
export class GatLocomotion extends Resource {
  /** How much room an instance takes, in metres from its centre. */
  @export_range(0.01, 5.0, 0.01, 'or_greater', 'suffix:m') radius: float = gd.getset({
    value: 0.25,
    get: null,
    set: (value: float) => {
      if (!this._accepts('radius', value, 0.001, 1000.0)) return;
      this.radius = value;
      this.emit_changed();
    },
  });
  /** How fast an instance goes when nothing is in its way, in metres a second. */
  @export_range(0.0, 20.0, 0.01, 'or_greater', 'suffix:m/s') speed: float = gd.getset({
    value: 1.34,
    get: null,
    set: (value: float) => {
      if (!this._accepts('speed', value, 0.0, 1000.0)) return;
      this.speed = value;
      this.emit_changed();
    },
  });
  /**
   * The clips to walk with, from standing to fastest, such as idle, walk and run. The name of one of the crowd's
   * sequences also works. While empty, they are chosen by their names and their [member GatClip.ground_speed].
   */
  @exports gaits: PackedStringArray = gd.getset({
    value: PackedStringArray(),
    get: null,
    set: (value: PackedStringArray) => {
      this.gaits = value;
      this.emit_changed();
    },
  });
  /** Heavier instances push lighter ones aside. Only the ratio of two masses counts. */
  @export_range(0.01, 100.0, 0.01, 'or_greater') mass: float = gd.getset({
    value: 1.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('mass', value, 0.001, 1000000.0)) return;
      this.mass = value;
      this.emit_changed();
    },
  });
  /**
   * How tall an instance is, in metres. Those that are further apart than this in height, as on a bridge and under it,
   * ignore each other.
   */
  @export_range(0.1, 10.0, 0.01, 'or_greater', 'suffix:m') height: float = gd.getset({
    value: 1.8,
    get: null,
    set: (value: float) => {
      if (!this._accepts('height', value, 0.001, 1000.0)) return;
      this.height = value;
      this.emit_changed();
    },
  });
  /** How much the instances' speeds differ. At 0.1, each is up to 10% slower or faster than [member speed]. */
  @export_range(0.0, 0.9, 0.01) speed_variation: float = gd.getset({
    value: 0.1,
    get: null,
    set: (value: float) => {
      if (!this._accepts('speed_variation', value, 0.0, 0.9)) return;
      this.speed_variation = value;
      this.emit_changed();
    },
  });
  /** How quickly an instance gains or loses speed, in metres a second each second. */
  @export_range(0.1, 50.0, 0.1, 'or_greater') acceleration: float = gd.getset({
    value: 6.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('acceleration', value, 0.001, 1000000.0)) return;
      this.acceleration = value;
      this.emit_changed();
    },
  });
  /** How fast an instance can turn, in radians a second. */
  @export_range(1.0, 1440.0, 1.0, 'or_greater', 'radians_as_degrees') turn_rate: float = gd.getset({
    value: TAU,
    get: null,
    set: (value: float) => {
      if (!this._accepts('turn_rate', value, 0.001, 1000000.0)) return;
      this.turn_rate = value;
      this.emit_changed();
    },
  });
  /**
   * Which way the model faces, in its own space. Set it if instances walk sideways or backwards. While it is zero, it
   * is the way that the gaits walk, or else +Z.
   */
  @exports front: Vector3 = gd.getset({
    value: Vector3.ZERO,
    get: null,
    set: (value: Vector3) => {
      if (value !== Vector3.ZERO && !(value.is_finite() && Vector2(value.x, value.z).length() > 0.000001)) {
        push_error(`Cannot set the locomotion's front to ${value}. Give a direction along the ground, or zero.`);
        return;
      }
      this.front = value;
      this.emit_changed();
    },
  });
  /** How far an instance leans with the ground. 0 keeps it upright, as people are, and 1 suits animals and carts. */
  @export_range(0.0, 1.0, 0.01) tilt: float = gd.getset({
    value: 0.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('tilt', value, 0.0, 1.0)) return;
      this.tilt = value;
      this.emit_changed();
    },
  });
  /** Plants feet on slopes and steps, for instances within this many metres of the camera. 0 turns that off. */
  @export_range(0.0, 100.0, 0.1, 'or_greater', 'suffix:m') foot_ik_distance: float = gd.getset({
    value: 0.0,
    get: null,
    set: (value: float) => {
      if (!this._accepts('foot_ik_distance', value, 0.0, 1000000.0)) return;
      this.foot_ik_distance = value;
      this.emit_changed();
    },
  });
  /** Seconds over which one gait fades into another, and an attack back into a gait. */
  @export_range(0.0, 1.0, 0.01, 'or_greater', 'suffix:s') blend_time: float = gd.getset({
    value: 0.25,
    get: null,
    set: (value: float) => {
      if (!this._accepts('blend_time', value, 0.0, 10.0)) return;
      this.blend_time = value;
      this.emit_changed();
    },
  });
  /**
   * Clips after which an instance stays down: it stops moving and blocks nobody, until it plays something else. While
   * empty, they are the clips that are named like a death.
   */
  @exports final_clips: PackedStringArray = gd.getset({
    value: PackedStringArray(),
    get: null,
    set: (value: PackedStringArray) => {
      this.final_clips = value;
      this.emit_changed();
    },
  });
  /** With a graph: the parameter that gets the speed in metres a second, such as a blend space's position. */
  @exports graph_speed_parameter: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.graph_speed_parameter = value;
      this.emit_changed();
    },
  });
  /**
   * With a graph: the scale of a TimeScale node after that blend space. It gets the pace that keeps the feet from
   * sliding.
   */
  @exports graph_pace_parameter: StringName = gd.getset({
    value: StringName(''),
    get: null,
    set: (value: StringName) => {
      this.graph_pace_parameter = value;
      this.emit_changed();
    },
  });

  // From the crowd that last held it.
  _offered_clips: PackedStringArray = PackedStringArray();
  _offered_parameters: PackedStringArray = PackedStringArray();

  _validate_property(property: Dictionary): void {
    const key: string = str(property.get('name'));
    if (key === 'gaits' || key === 'final_clips') _DropDown.offer(property, this._offered_clips);
    else if (key.ends_with('_parameter')) _DropDown.offer(property, this._offered_parameters);
  }

  _accepts(property: string, value: float, least: float, most: float): boolean {
    if (value >= least && value <= most) return true;
    push_error(`Cannot set the locomotion's ${property} to ${value}. Give a number from ${least} to ${most}.`);
    return false;
  }
}
