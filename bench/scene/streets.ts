import { GatLocomotion } from '../../src/data/gat_locomotion';
import { _Words } from '../../src/data/words';
import { GatMultiMeshInstance3D } from '../../src/nodes/gat_multi_mesh_instance_3d';
import { GatNavigation3D } from '../../src/nodes/gat_navigation_3d';
import { _Cast } from './cast';
import { _Field } from './field';

/** A crowd that walks in a grid of streets. The camera looks away, since the main thread does not know what is drawn. */
export class _Streets extends RefCounted {
  field: _Field;
  navigation: GatNavigation3D = new GatNavigation3D();
  crowd: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
  places: PackedVector3Array = PackedVector3Array();
  _corners: PackedVector3Array = PackedVector3Array();
  _random: RandomNumberGenerator = new RandomNumberGenerator();

  constructor(cast: _Cast, count: int) {
    super();
    this._random.seed = 1;
    this.field = cast.create_field(count);
    this.field.look_away();
    this.crowd.character = cast.character;
    this.crowd.instance_count = count;
    cast.keep_awake(this.crowd);
    this.navigation.callback_mode_process = AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL;
    this.navigation.thread_count = 1;
  }

  /** One person a square metre, in streets of 20 m along x with walls between them. */
  lay_out_parallel(): void {
    const side: int = ceili(sqrt(this.field.count));
    for (const street of range(ceili(float(side) / _Streets.WIDTH))) {
      const top: float = street * (_Streets.WIDTH + 1.0);
      this._add_square(-2.0 * _Streets.WAY, top, side + 2.0 * _Streets.WAY, top + _Streets.WIDTH);
    }
    for (const id of range(this.field.count)) {
      const row: int = id / side;
      const wall_count: int = row / _Streets.WIDTH;
      const x: float = (id % side) + this._random.randf_range(0.25, 0.75);
      this.places.append(Vector3(x, 0.0, row + wall_count + this._random.randf_range(0.25, 0.75)));
    }
  }

  /** A town of 1 km by 1 km, with 2,500 houses. People stand in its streets at random. */
  lay_out_town(): void {
    const street: float = 8.0;
    const pitch: float = 20.0;
    for (const lot of range(2500)) {
      const row: int = lot / 50;
      const x: float = (lot % 50) * pitch;
      const z: float = row * pitch;
      this._add_square(x, z, x + street, z + street);
      this._add_square(x + street, z, x + pitch, z + street);
      this._add_square(x, z + street, x + street, z + pitch);
    }
    for (const _id of range(this.field.count)) {
      const square: int = this._random.randi_range(0, (this._corners.size() >> 2) - 1) * 4;
      const share: Vector3 = Vector3(this._random.randf(), 0.0, this._random.randf());
      const size: Vector3 = gd.ops.sub(this._corners[square + 2], this._corners[square]);
      this.places.append(gd.ops.add(this._corners[square], gd.ops.mul(size, share)));
    }
  }

  /** Call after a layout. */
  enter(root: Node): void {
    const mesh: NavigationMesh = new NavigationMesh();
    mesh.set_vertices(this._corners);
    for (const first of range(0, this._corners.size(), 4)) mesh.add_polygon(PackedInt32Array(range(first, first + 4)));
    const region: NavigationRegion3D = new NavigationRegion3D();
    region.navigation_mesh = mesh;
    const rows: PackedFloat32Array = PackedFloat32Array();
    const basis: Basis = this.field.place(0).basis;
    for (const place of this.places) rows.append_array(_Words.rows_of(Transform3D(basis, place)));
    this.crowd.set_instance_transforms(rows);
    this.crowd.locomotion = new GatLocomotion();
    this.crowd.navigation = this.navigation;
    this.field.add_child(region);
    this.field.add_child(this.navigation);
    this.field.add_child(this.crowd);
    root.add_child(this.field);
  }

  /** Every other person, at random, goes the other way along the street. */
  start_counterflow(): void {
    const goals: PackedVector3Array = PackedVector3Array();
    for (const place of this.places)
      goals.append(gd.ops.add(place, Vector3(this._random.randf() < 0.5 ? _Streets.WAY : -_Streets.WAY, 0.0, 0.0)));
    this.crowd.select_all().move_to_points(goals);
  }

  /** With the animation for as long. */
  step(count: int): void {
    for (const _step of range(count)) {
      this.navigation.advance(1.0 / this.navigation.step_rate);
      this.crowd.advance(1.0 / this.navigation.step_rate);
    }
  }

  wait_for_workers(): void {
    this.navigation._gat_stepper.finish();
  }

  dismiss(): void {
    const tree: SceneTree = this.field.get_tree();
    if (tree.process_frame.is_connected(this.wait_for_workers)) tree.process_frame.disconnect(this.wait_for_workers);
    this.field.free();
  }

  find_share_moving(): float {
    let moving: int = 0;
    for (const velocity of this.crowd.select_all().get_velocities()) moving += int(velocity.length() > 0.05);
    return float(moving) / this.field.count;
  }

  _add_square(left: float, top: float, right: float, bottom: float): void {
    this._corners.append(Vector3(left, 0.0, top));
    this._corners.append(Vector3(right, 0.0, top));
    this._corners.append(Vector3(right, 0.0, bottom));
    this._corners.append(Vector3(left, 0.0, bottom));
  }
}

export namespace _Streets {
  export const WIDTH: int = 20;
  /** How far each has to go, in metres. */
  export const WAY: float = 60.0;
}
