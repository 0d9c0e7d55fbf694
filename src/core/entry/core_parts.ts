import { _Bounds } from '../space/bounds';
import { _Columns } from '../space/columns';
import { _Grid } from '../space/grid';
import { _Looks } from '../space/looks';
import { _NearestSearch } from '../space/nearest_search';
import { _NodeSpace } from '../space/node_space';
import { _Places } from '../space/places';
import { _RadiusSearch } from '../space/radius_search';
import { _RaySearch } from '../space/ray_search';
import { _Roll } from '../space/roll';
import { _SavedRoll } from '../space/saved_roll';
import { _VolumeSearch } from '../space/volume_search';

/** The objects that make up a core. Each is made after those that it needs. */
export class _CoreParts extends RefCounted {
  roll: _Roll = new _Roll();
  places: _Places = new _Places();
  looks: _Looks = new _Looks(this.roll, this.places.moves);
  columns: _Columns = new _Columns(this.roll, this.places, this.looks);
  saved_roll: _SavedRoll = new _SavedRoll(this.roll, this.looks, this.places.moves);
  bounds: _Bounds = new _Bounds(this.places);
  grid: _Grid = new _Grid(this.roll, this.places);
  node_space: _NodeSpace = new _NodeSpace();
  rays: _RaySearch = new _RaySearch(this.roll, this.places, this.bounds, this.grid);
  spheres: _RadiusSearch = new _RadiusSearch(this.roll, this.places, this.grid, this.node_space);
  volumes: _VolumeSearch = new _VolumeSearch(this.roll, this.places, this.bounds, this.grid, this.node_space);
  nearest: _NearestSearch = new _NearestSearch(this.roll, this.places, this.grid, this.node_space, this.spheres);
}
