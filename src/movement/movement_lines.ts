import { _Core } from '../core/core';
import { _Party } from './party';
import { _Simulation } from './simulation';
import { _Sketch } from './sketch';

/** A hidden child of a navigation that draws routes, velocities and walls as lines. It is brought up to date at each step. */
export class _MovementLines extends Node3D {
  /** A sum of the constants. */
  _flags: int;
  _simulation: _Simulation;
  _sketch: _Sketch;
  _routes: ArrayMesh = new ArrayMesh();
  _velocities: ArrayMesh = new ArrayMesh();
  _walls: ArrayMesh = new ArrayMesh();

  constructor(simulation: _Simulation, flags: int) {
    super();
    this._simulation = simulation;
    this._flags = flags;
    this._sketch = new _Sketch(simulation.stepper.navigator);
    this.top_level = true;
    this.physics_interpolation_mode = Node.PHYSICS_INTERPOLATION_MODE_OFF;
    this.position = Vector3(0.0, _MovementLines.LIFT, 0.0);
    this._add_view('Routes', this._routes, Color.DEEP_SKY_BLUE);
    this._add_view('Velocities', this._velocities, Color.YELLOW);
    this._add_view('Walls', this._walls, Color.RED);
    simulation.launching.connect(this._ask);
    simulation.stepped.connect(this._redraw);
  }

  retire(): void {
    this._simulation.launching.disconnect(this._ask);
    this._simulation.stepped.disconnect(this._redraw);
    this.hide();
    this.queue_free();
  }

  _add_view(view_name: string, lines: ArrayMesh, color: Color): void {
    const material: StandardMaterial3D = new StandardMaterial3D();
    material.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED;
    material.albedo_color = color;
    material.disable_fog = true;
    // A navigation mesh lies only roughly on the ground, which would hide its lines here and there.
    material.no_depth_test = true;
    const view: MeshInstance3D = new MeshInstance3D();
    view.name = StringName(view_name);
    view.mesh = lines;
    view.material_override = material;
    view.cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_OFF;
    view.gi_mode = GeometryInstance3D.GI_MODE_DISABLED;
    this.add_child(view);
  }

  _ask(): void {
    const sketch: _Sketch = this._sketch;
    sketch.routes = PackedFloat32Array();
    if ((this._flags & _MovementLines.WALLS) !== 0) this._simulation.stepper.post(() => sketch.trace_walls());
    if ((this._flags & _MovementLines.ROUTES) === 0) return;
    for (const party of this._simulation.parties) if (party !== null) this._ask_routes(party, sketch);
  }

  _ask_routes(party: _Party, sketch: _Sketch): void {
    const index: int = party.index;
    const ids: PackedInt32Array = party.state.core.sample_moving_ids(_MovementLines.MOST_ROUTES);
    if (!ids.is_empty()) party.post(() => sketch.trace_routes(index, ids));
  }

  _redraw(): void {
    const sketch: _Sketch = this._sketch;
    if (sketch.has_new_walls) this._fill(this._walls, sketch.walls.to_byte_array().to_vector3_array());
    sketch.has_new_walls = false;
    this._fill(this._routes, sketch.routes.to_byte_array().to_vector3_array());
    if ((this._flags & _MovementLines.VELOCITIES) === 0) return;
    const ends: PackedVector3Array = PackedVector3Array();
    for (const party of this._simulation.parties) if (party !== null) this._add_velocities(party, ends);
    this._fill(this._velocities, ends);
  }

  _add_velocities(party: _Party, ends: PackedVector3Array): void {
    const core: _Core = party.state.core;
    const ids: PackedInt32Array = core.sample_moving_ids(_MovementLines.MOST_VELOCITIES);
    const points: PackedVector3Array = core.read_global_positions(party.find_space(), ids).to_vector3_array();
    const velocities: PackedVector3Array = core.read_velocities(ids).to_vector3_array();
    for (const place of range(ids.size())) {
      ends.append(points[place]);
      ends.append(gd.ops.add(points[place], velocities[place]));
    }
  }

  _fill(lines: ArrayMesh, ends: PackedVector3Array): void {
    if (lines.get_surface_count() > 0) lines.clear_surfaces();
    if (ends.is_empty()) return;
    const arrays: unknown[] = [];
    arrays.resize(Mesh.ARRAY_MAX);
    arrays[Mesh.ARRAY_VERTEX] = ends;
    lines.add_surface_from_arrays(Mesh.PRIMITIVE_LINES, arrays);
  }
}

export namespace _MovementLines {
  export const ROUTES: int = 1;
  export const VELOCITIES: int = 2;
  export const WALLS: int = 4;
  export const ALL: int = 7;
  /** For each crowd. More would only hide each other. */
  export const MOST_ROUTES: int = 64;
  export const MOST_VELOCITIES: int = 2048;
  /** Metres above the ground. */
  export const LIFT: float = 0.05;
}
