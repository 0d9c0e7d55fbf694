import { _Places } from '../space/places';
import { _RaySearch } from '../space/ray_search';
import { _Roll } from '../space/roll';

/** The objects that make up a core. Each is made after those that it needs. */
export class _CoreParts extends RefCounted {
  roll: _Roll = new _Roll();
  places: _Places = new _Places();
  rays: _RaySearch = new _RaySearch(this.roll, this.places);
}
