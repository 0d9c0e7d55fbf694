import { _Navigator } from '../../core/navigator';
import { _GroundSettings } from './ground_settings';
import { _GroundSource } from './ground_source';

/** A NavigationObstacle3D. Its outline is cut out of the mesh, and so is its circle until that first moves. */
export class _ObstacleSource extends _GroundSource {
  /** The obstacles whose circles are avoided as bodies, by id. All sources share it. */
  _bodies: Dictionary<int, boolean>;
  _roams: boolean = false;

  constructor(bodies: Dictionary<int, boolean>) {
    super();
    this._bodies = bodies;
  }

  _describe(node: Node3D, settings: _GroundSettings): unknown[] {
    const obstacle = node as NavigationObstacle3D;
    const is_on: boolean = obstacle.avoidance_enabled && (obstacle.avoidance_layers & settings.obstacle_layers) !== 0;
    if (!is_on || obstacle.get_navigation_map() !== settings.map) {
      this._bodies.erase(this._node_id);
      return [];
    }
    if (obstacle.radius > 0.0 && !this._roams) this._roams = this._is_moving(obstacle);
    const is_body: boolean = obstacle.radius > 0.0 && (this._roams || !settings.has_mesh);
    if (is_body) this._bodies.set(this._node_id, true);
    else this._bodies.erase(this._node_id);
    if (is_body && obstacle.vertices.is_empty()) return [];
    return [obstacle.vertices, is_body ? 0.0 : obstacle.radius, obstacle.height, settings.obstacle_margin];
  }

  _is_moving(obstacle: NavigationObstacle3D): boolean {
    if (obstacle.velocity !== Vector3.ZERO) return true;
    if (this.is_used()) return obstacle.global_position !== this._place.origin;
    const parent: Node | null = obstacle.get_parent();
    return parent instanceof CharacterBody3D || parent instanceof RigidBody3D;
  }

  // As in the engine, an obstacle stays upright however its node is tilted.
  _read(node: Node3D, settings: _GroundSettings): void {
    const obstacle = node as NavigationObstacle3D;
    const scale: Vector3 = obstacle.global_basis.get_scale().abs();
    const front: Vector3 = obstacle.global_basis.z;
    const basis: Basis = gd.ops.mul(Basis(Vector3.UP, atan2(front.x, front.z)), Basis.from_scale(scale));
    const place: Transform3D = Transform3D(basis, obstacle.global_position);
    const height: float = obstacle.height * scale.y;
    if (!obstacle.vertices.is_empty()) this._add(obstacle.vertices, place, height, settings.obstacle_margin);
    if (obstacle.radius <= 0.0 || this._bodies.has(this._node_id)) return;
    const radius: float = obstacle.radius * maxf(scale.x, scale.z);
    this._add(PackedVector3Array([Vector3.ZERO]), place, height, radius + settings.obstacle_margin);
  }

  _add(outline: PackedVector3Array, place: Transform3D, height: float, growth: float): void {
    const points: PackedFloat32Array = this._to_floats(outline);
    const low: float = place.origin.y - _ObstacleSource.HEADROOM;
    const high: float = place.origin.y + maxf(height - _ObstacleSource.TOP_SLACK, _ObstacleSource.LEAST_HEIGHT);
    const path: string = str(this.get_watched().get_path());
    const was_told: PackedByteArray = PackedByteArray([0]);
    this.commands.append((navigator: _Navigator) => {
      if (navigator.add_obstacle(points, place, low, high, growth) || was_told[0] === 1) return;
      was_told[0] = 1;
      push_error(
        `Cannot cut all of ${path} out of the ground: its outline crosses itself, or it has a value that is not a number. Correct its vertices and its transform.`,
      );
    });
  }
}

export namespace _ObstacleSource {
  /** An obstacle still blocks when its foot is so many metres above the mesh. */
  export const HEADROOM: float = 1.0;
  /** A floor that lies right on its top is not cut. */
  export const TOP_SLACK: float = 0.05;
  /** A baked mesh floats about half a metre above the floor that the obstacle stands on. */
  export const LEAST_HEIGHT: float = 0.75;
}
