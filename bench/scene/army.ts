import { GatClip } from '../../src/data/gat_clip';
import { GatSequence } from '../../src/data/gat_sequence';
import { _Words } from '../../src/data/words';
import { GatMultiMeshInstance3D } from '../../src/nodes/gat_multi_mesh_instance_3d';
import { GatSelection } from '../../src/nodes/gat_selection';
import { _Cast } from './cast';
import { _Field } from './field';

/** A crowd that a game commands. The camera looks away, since the main thread does not know what is drawn. */
export class _Army extends RefCounted {
  field: _Field;
  crowd: GatMultiMeshInstance3D;
  _footsteps: int = 0;
  _cast: _Cast;
  // Every instance's transform, in two places that they move between.
  _places: PackedFloat32Array[] = [];
  // Each has every tenth instance, and a blend position for each of those.
  _tenths: GatSelection[] = [];
  _paces: PackedFloat32Array = PackedFloat32Array();
  _random: RandomNumberGenerator = new RandomNumberGenerator();
  _targets: PackedVector3Array = PackedVector3Array();
  _next_target: int = 0;
  _frame: int = 0;

  constructor(cast: _Cast, count: int, root: Node) {
    super();
    this._cast = cast;
    this._random.seed = 1;
    this.field = cast.create_field(count);
    this.field.look_away();
    this.crowd = cast.keep_awake(cast.autoplay_crowd(cast.create_crowd(this.field)));
    this.field.add_child(this.crowd);
    root.add_child(this.field);
    for (const _target of range(_Army.TARGETS))
      this._targets.append(this.field.place(this._random.randi_range(0, count - 1)).origin);
  }

  /** Each query finds about a dozen. */
  find_neighbours(count: int): void {
    for (const feet of this._pick_places(count)) this.crowd.get_instances_in_radius(feet, 2.0 * _Field.SPACING);
  }

  /** Each is a ray of 2 m through an instance's chest, along the gap between two rows. */
  shoot(count: int): void {
    for (const feet of this._pick_places(count))
      this.crowd.intersect_ray(gd.ops.add(feet, _Army.RAY_START), gd.ops.add(feet, _Army.RAY_END));
  }

  /** Such rays in one call, as a game casts those of a frame. */
  fire_volley(count: int): void {
    const starts: PackedVector3Array = PackedVector3Array();
    const ends: PackedVector3Array = PackedVector3Array();
    for (const feet of this._pick_places(count)) {
      starts.append(gd.ops.add(feet, _Army.RAY_START));
      ends.append(gd.ops.add(feet, _Army.RAY_END));
    }
    this.crowd.intersect_rays(starts, ends);
  }

  /** Of random instances, and others than the last time. */
  _pick_places(count: int): PackedVector3Array {
    this._next_target = (this._next_target + count) % (_Army.TARGETS - count);
    return this._targets.slice(this._next_target, this._next_target + count);
  }

  /** Puts all on a sequence with two footsteps in a cycle, out of step. */
  start_game(): void {
    const gaits: GatSequence = new GatSequence();
    gaits.name = StringName('gaits');
    gaits.clips = gd.ops.add(this._cast.list_names(), this._cast.list_names()).slice(0, 3);
    this.crowd.sequences = [gaits];
    for (const clip of this._cast.clips)
      for (const share of [0.25, 0.75]) clip.add_event(_Army.STEP, clip.length * share);
    this.crowd.select_all().play_varied(gaits.name);
    for (const first of range(10))
      this._tenths.append(this.crowd.select(PackedInt32Array(range(first, this.field.count, 10))));
    for (const _id of this._tenths[0].ids) this._paces.append(this._random.randf());
    for (const shift of [0.0, 0.1]) {
      const rows: PackedFloat32Array = PackedFloat32Array();
      for (const id of range(this.field.count))
        rows.append_array(_Words.rows_of(this.field.place(id).translated(Vector3(shift, 0.0, 0.0))));
      this._places.append(rows);
    }
    this.crowd.collected_events = PackedStringArray([String(_Army.STEP)]);
  }

  /** All move, 10% get a new blend position, 3% crossfade, and the game takes the footsteps, makes 200 radius queries and casts 50 rays. */
  play_frame(): void {
    this._frame += 1;
    const count: int = this.field.count;
    this.crowd.set_instance_transforms(this._places[this._frame & 1]);
    // Shifted by one, so that each gets another than it had.
    this._paces.append(this._paces[0]);
    this._paces.remove_at(0);
    this._tenths[this._frame % 10].set_blend_positions(this._paces, 0.2);
    // Half of them strike, and the half that struck a frame ago go back to their gaits.
    const strikers: PackedInt32Array = PackedInt32Array(range(this._frame % 66, count, 66));
    this.crowd.select(strikers).play(this._cast.clip_of(0).resource_name, 0.2);
    this.crowd.select(PackedInt32Array(range((this._frame + 65) % 66, count, 66))).play(StringName('gaits'), 0.2);
    this._footsteps += this.crowd.take_events(_Army.STEP).size();
    this.find_neighbours(200);
    this.fire_volley(50);
  }

  dismiss(): void {
    this.field.free();
    for (const clip of this._cast.clips as GatClip[])
      if (clip.get_event_names().has(String(_Army.STEP))) clip.remove_event(_Army.STEP);
  }
}

export namespace _Army {
  export const TARGETS: int = 20000;
  export const RAY_START: Vector3 = Vector3(0.0, 1.1, 1.0);
  export const RAY_END: Vector3 = Vector3(0.0, 1.1, -1.0);
  export const STEP: StringName = StringName('bench_footstep');
}
