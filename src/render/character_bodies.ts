import { GatCharacter } from '../data/gat_character';
import { _MeshPart } from '../data/mesh_part';
import { _Body } from './body';

/** Deals a character's surfaces into bodies. Most characters are one, and only parts that the engine must draw apart add more. */
export class _CharacterBodies extends RefCounted {
  bodies: _Body[] = [];
  _keys: unknown[] = [];
  _character: GatCharacter;

  constructor(character: GatCharacter) {
    super();
    this._character = character;
    const plain: _MeshPart = new _MeshPart();
    for (const level of range(character._meshes.size())) {
      const mesh: ArrayMesh = character._meshes[level];
      for (const surface of range(mesh.get_surface_count())) {
        const found = _MeshPart.of_surface(mesh, surface) as _MeshPart | null;
        const part: _MeshPart = found === null ? plain : found;
        if (part.sort_index < 0) this._find_or_add(part, -1, true).surfaces[level].append(surface);
        const places: int = part.sort_index < 0 ? 0 : part.sort_centres.size();
        for (const place of range(places))
          this._find_or_add(part, place, place === places - 1).surfaces[level].append(surface);
      }
    }
  }

  _find_or_add(part: _MeshPart, sort_place: int, is_primary: boolean): _Body {
    const key: unknown[] = [part.list_node_settings(), sort_place, is_primary];
    if (this._keys.has(key)) return this.bodies[this._keys.find(key)];
    const body: _Body = new _Body();
    body.meshes = this._character._meshes;
    body.errors = this._character._mesh_errors;
    for (const _mesh of body.meshes) body.surfaces.append(PackedInt32Array());
    body.settings = part;
    body.sort_place = sort_place;
    body.is_primary = is_primary;
    this._keys.append(key);
    this.bodies.append(body);
    return body;
  }
}
