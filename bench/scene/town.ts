import { _Field } from './field';

/**
 * A square town of houses and straight streets, with a person on every two square metres of street. The camera is just above
 * their heads, one block in from the edge, and looks along a street into the town.
 */
export class _Town extends _Field {
  _places: Transform3D[] = [];

  build(): void {
    const street_area: float = _Town.PITCH * _Town.PITCH - _Town.HOUSE * _Town.HOUSE;
    // An even number, so that a street runs through the middle.
    const blocks: int = 2 * maxi(2, roundi(sqrt((this.count * 2.0) / street_area) / 2.0));
    const half: float = (blocks * _Town.PITCH) / 2.0;
    const random: RandomNumberGenerator = new RandomNumberGenerator();
    random.seed = 1;
    this.camera.position = Vector3(0.0, 2.2, half - _Town.PITCH * 1.5);
    this.camera.rotation_degrees = Vector3(0.0, 15.0, 0.0);
    this._build_houses(blocks, random);
    while (this._places.size() < this.count) {
      const spot: Vector3 = Vector3(random.randf_range(-half, half), 0.0, random.randf_range(-half, half));
      if (!this._is_in_street(spot.x) && !this._is_in_street(spot.z)) continue;
      if (spot.distance_to(this.camera.position) < 4.0) continue;
      const facing: Basis = Basis(Vector3.UP, random.randf() * TAU);
      this._places.append(Transform3D(facing.scaled(gd.ops.mul(Vector3.ONE, this._scale)), spot));
    }
  }

  place(id: int): Transform3D {
    return this._places[id];
  }

  _is_in_street(along: float): boolean {
    return absf(fposmod(along, _Town.PITCH) - _Town.PITCH / 2.0) > _Town.HOUSE / 2.0 + 0.5;
  }

  _build_houses(blocks: int, random: RandomNumberGenerator): void {
    const box: BoxMesh = new BoxMesh();
    for (const row of range(blocks)) {
      for (const column of range(blocks)) {
        const house: MeshInstance3D = new MeshInstance3D();
        const lot: Vector2 = gd.ops.mul(Vector2(column + 0.5 - blocks / 2.0, row + 0.5 - blocks / 2.0), _Town.PITCH);
        house.mesh = box;
        house.scale = Vector3(_Town.HOUSE, random.randf_range(6.0, 12.0), _Town.HOUSE);
        house.position = Vector3(lot.x, house.scale.y / 2.0, lot.y);
        this.add_child(house);
      }
    }
  }
}

export namespace _Town {
  /** Metres from one street to the next, and across a house. */
  export const PITCH: float = 20.0;
  export const HOUSE: float = 12.0;
}
