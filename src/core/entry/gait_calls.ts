import { _GaitTable } from '../gait/gait_table';
import { _HeldCalls } from './held_calls';

/** The calls that have instances animate by how they move. */
export class _GaitCalls extends _HeldCalls {
  set_stance(front_x: float, front_z: float, tilt: float): void {
    this.gaits.front_x = front_x;
    this.gaits.front_z = front_z;
    this.gaits.tilt = tilt;
  }

  /** Takes the fields of the table of gaits. */
  start_gaits(
    records: PackedFloat64Array,
    knots: PackedFloat64Array,
    final_slots: PackedInt32Array,
    source: int,
    has_idle: boolean,
    blend_time: float,
    walk_speed: float,
    speed_parameter: int,
    pace_parameter: int,
  ): void {
    const table: _GaitTable = this.gaits.table;
    this.gaits.judge_touched();
    table.gaits.clear();
    table.gaits.append_array(records);
    table.knots.clear();
    table.knots.append_array(knots);
    table.final_slots.clear();
    table.final_slots.append_array(final_slots);
    table.source = source;
    table.has_idle = has_idle;
    table.blend_time = blend_time;
    table.walk_speed = walk_speed;
    table.speed_parameter = speed_parameter;
    table.pace_parameter = pace_parameter;
    this.stage.sequences.kept = source < 0 ? -1 : source - this.stage.clips.count;
    this.gaits.start();
    this.saved_gaits.read_waiting(this.roll.count);
  }

  stop_gaits(): void {
    this.gaits.stop(true);
    this.stage.sequences.kept = -1;
  }

  /** For instances that get a movement order. */
  resume_gaits(ids: PackedInt32Array): void {
    for (const id of ids) if (this.roll.has_instance(id)) this.gaits.give_back(id);
  }

  count_gait_changes(): int {
    return this.gaits.change_count;
  }

  save_gaits(): PackedFloat64Array {
    this.saved_gaits.write();
    return this.saved_gaits.numbers.duplicate();
  }

  can_load_gaits(given: PackedFloat64Array, count: int): boolean {
    return this.saved_gaits.accepts(given, count);
  }

  /** Call once the players are loaded. */
  load_gaits(given: PackedFloat64Array): void {
    if (this.saved_gaits.accepts(given, this.roll.count)) this.saved_gaits.read(given);
  }

  /** The IK chains that put feet on the slope. */
  set_leg_chains(chains: PackedInt32Array): void {
    this.feet.lift();
    this.feet.chains.clear();
    this.feet.chains.append_array(chains);
  }

  /** `camera` and `distance` are in the crowd's space. */
  update_feet(node: Transform3D, camera: Vector3, distance: float, seconds: float): void {
    this.feet.node.take_transform(node);
    this.feet.camera.put(camera.x, camera.y, camera.z);
    this.feet.update(this.link.slopes, distance, seconds);
  }
}
