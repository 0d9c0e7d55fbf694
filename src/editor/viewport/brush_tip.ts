import { _Format } from '../../data/format';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';
import { _BrushSettings } from './brush_settings';
import { _HandSession } from './hand_session';
import { _SceneSurfaces } from './scene_surfaces';

/** Finds where the brush touches the scene, and the places in it that have room for an instance. */
export class _BrushTip extends RefCounted {
  /** In global space, as the last `aim` left them. */
  center: Vector3 = Vector3.ZERO;
  axis: Vector3 = Vector3.UP;
  _crowd: GatMultiMeshInstance3D;
  _settings: _BrushSettings;
  _surfaces: _SceneSurfaces;
  // This one too. Nobody is painted into an instance of any of them.
  _crowds: GatMultiMeshInstance3D[] = [];
  // With nothing under the mouse, the brush paints on the level of the crowd's own node.
  _is_on_surface: boolean = false;

  constructor(crowd: GatMultiMeshInstance3D, settings: _BrushSettings) {
    super();
    this._crowd = crowd;
    this._settings = settings;
    this._surfaces = new _SceneSurfaces(crowd);
    this._gather_crowds(EditorInterface.get_edited_scene_root() as Node);
  }

  /** Returns whether there is anything to paint on at that point of the view. */
  aim(camera: Camera3D, at: Vector2): boolean {
    if (this._crowd.global_basis.determinant() === 0.0) return false;
    const start: Vector3 = camera.project_ray_origin(at);
    const end: Vector3 = gd.ops.add(start, gd.ops.mul(camera.project_ray_normal(at), camera.far));
    this._surfaces.widen();
    this._is_on_surface = this._surfaces.cast(start, end);
    this.axis = this._is_on_surface && this._settings.tilt_with_surface ? this._surfaces.normal : Vector3.UP;
    const touch: unknown = this._is_on_surface
      ? this._surfaces.point
      : Plane(Vector3.UP, this._crowd.global_position).intersects_segment(start, end);
    if (touch !== null) this.center = touch as Vector3;
    return touch !== null;
  }

  /** In the crowd's space. The brush's middle is tried first, so a brush smaller than the spacing paints just there. */
  find_places(camera: Camera3D): Transform3D[] {
    const radius: float = this._settings.radius;
    const spacing: float = this._settings.spacing;
    this._surfaces.narrow(AABB(this.center, Vector3.ZERO).grow(radius + _BrushTip.KNEE));
    const disc: Basis = Basis(Quaternion(Vector3.UP, this.axis));
    const wanted: int = radius * 2.0 < spacing ? 1 : ceili(_BrushTip.TRIES_PER_PLACE * pow(radius / spacing, 2.0));
    const points: PackedVector3Array = PackedVector3Array();
    const places: Transform3D[] = [];
    for (const attempt of range(mini(wanted, mini(_BrushTip.MOST_TRIES, this._count_room())))) {
      const reach: float = attempt === 0 ? 0.0 : radius * sqrt(randf());
      const outward: Vector3 = disc.x.rotated(this.axis, randf() * TAU);
      const footing: Vector3[] = this._find_footing(camera, gd.ops.add(this.center, gd.ops.mul(outward, reach)), reach);
      if (footing.is_empty() || !this._has_room(footing[0], points)) continue;
      points.append(footing[0]);
      places.append(this._stand(footing[0], footing[1]));
    }
    return places;
  }

  /**
   * The point and normal of the surface above or below a point of the brush's disc, or nothing. Of several, as under a
   * roof, it is the nearest that the camera sees: the floor also runs on inside a box that stands on it.
   */
  _find_footing(camera: Camera3D, on_disc: Vector3, reach: float): Vector3[] {
    if (!this._is_on_surface) return [on_disc, Vector3.UP];
    const half_chord: Vector3 = gd.ops.mul(this.axis, sqrt(maxf(pow(this._settings.radius, 2.0) - reach * reach, 0.0)));
    const bottom: Vector3 = gd.ops.sub(on_disc, half_chord);
    let top: Vector3 = gd.ops.add(on_disc, half_chord);
    let footing: Vector3[] = [];
    for (const _layer of range(_BrushTip.MOST_LAYERS)) {
      if (!this._surfaces.cast(top, bottom)) break;
      const point: Vector3 = this._surfaces.point;
      const normal: Vector3 = this._surfaces.normal;
      if (!footing.is_empty() && point.distance_to(on_disc) > footing[0].distance_to(on_disc)) break;
      if (this._is_seen(camera, point)) footing = [point, normal];
      top = point.move_toward(bottom, _BrushTip.SKIN);
    }
    if (footing.is_empty() || footing[1].angle_to(Vector3.UP) > this._settings.max_slope + 0.001) return [];
    return footing;
  }

  _is_seen(camera: Camera3D, point: Vector3): boolean {
    const knee: Vector3 = gd.ops.add(point, gd.ops.mul(this.axis, _BrushTip.KNEE));
    if (camera.is_position_behind(knee)) return false;
    const eye: Vector3 = camera.project_ray_origin(camera.unproject_position(knee));
    const above: Vector3 = gd.ops.add(point, gd.ops.mul(this.axis, _BrushTip.SKIN));
    return !this._surfaces.cast(eye, knee) && !this._surfaces.cast(knee, above);
  }

  _has_room(point: Vector3, taken: PackedVector3Array): boolean {
    for (const other of taken) if (point.distance_to(other) < this._settings.spacing) return false;
    for (const crowd of this._crowds)
      if (!crowd.get_instances_in_radius(point, this._settings.spacing).is_empty()) return false;
    return true;
  }

  // The instance takes the scale of the crowd's node, as any other does.
  _stand(point: Vector3, normal: Vector3): Transform3D {
    const yaw: float = this._settings.turn + randf_range(-this._settings.random_turn, this._settings.random_turn);
    const up: Vector3 = this._settings.tilt_with_surface ? normal : Vector3.UP;
    const tilt: Basis = Basis(Quaternion(Vector3.UP, gd.ops.mul(this._crowd.global_basis.inverse(), up).normalized()));
    return Transform3D(gd.ops.mul(tilt, Basis(Vector3.UP, yaw)), this._crowd.to_local(point));
  }

  _count_room(): int {
    return _Format.MAX_INSTANCES - this._crowd.instance_count;
  }

  _gather_crowds(node: Node): void {
    if (_HandSession.is_editable(node) && (node as Node3D).is_visible_in_tree())
      this._crowds.append(node as GatMultiMeshInstance3D);
    for (const child of node.get_children()) this._gather_crowds(child);
  }
}

export namespace _BrushTip {
  /** For each square of the spacing in the square of the radius. One dab then leaves few gaps. */
  export const TRIES_PER_PLACE: float = 12.0;
  /** So that a huge brush does not stall the editor. It fills its circle over several dabs. */
  export const MOST_TRIES: int = 600;
  export const MOST_LAYERS: int = 6;
  /** Metres. A step of a stand counts as seen if the camera sees this far above it. */
  export const KNEE: float = 0.5;
  /** Metres by which a ray starts clear of a surface. */
  export const SKIN: float = 0.01;
}
