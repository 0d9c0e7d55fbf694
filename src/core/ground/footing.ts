import { _Ground } from './ground';

/** Finds places on the ground, and moves between them. */
export class _Footing extends RefCounted {
  cell: int = -1;
  x: float = 0.0;
  y: float = 0.0;
  z: float = 0.0;
  slope_x: float = 0.0;
  slope_z: float = 0.0;
  wall_x: float = 0.0;
  wall_z: float = 0.0;
  _ground: _Ground;

  constructor(ground: _Ground) {
    super();
    this._ground = ground;
  }

  locate(at_x: float, at_y: float, at_z: float, _island: int): boolean {
    this.x = at_x;
    this.y = at_y;
    this.z = at_z;
    return true;
  }

  slide(_cell: int, _x: float, _z: float, to_x: float, to_z: float): boolean {
    this.x = to_x;
    this.z = to_z;
    return false;
  }

  cast(_cell: int, _x: float, _z: float, to_x: float, to_z: float, _most_cells: int): boolean {
    this.x = to_x;
    this.z = to_z;
    return true;
  }

  measure(_cell: int, _x: float, at_y: float, _z: float): void {
    this.y = at_y;
  }
}
