// Joins the columns of a table, such as "vx", "vy" and "vz", into attributes.
import { Attribute, Attributes, Role } from './attribute';
import { FileMesh } from './file_mesh';

const ENDINGS: string[] = ['x y z', '_0 _1 _2'];
const UV_NAMES: string[] = ['s t', 'u v', 'texture_u texture_v', 'texture_s texture_t'];
const COLOR_NAMES: string[] = [
  'red green blue alpha',
  'r g b a',
  'diffuse_red diffuse_green diffuse_blue diffuse_alpha',
];

/** Where one column's values go. */
export class Column {
  attribute: Attribute | null = null;
  part: i32 = 0;

  constructor(public name: string) {}

  set(row: i32, value: f32): void {
    const attribute = changetype<Attribute>(this.attribute);
    attribute.values.items[row * attribute.size + this.part] = value;
  }
}

export function findColumn(columns: Column[], lowerName: string): Column | null {
  for (let index = 0; index < columns.length; index++) {
    const column = columns[index];
    if (column.attribute === null && column.name.length === lowerName.length && column.name.toLowerCase() === lowerName)
      return column;
  }
  return null;
}

/** Makes the free columns with these names into one attribute, if at least the first `least` are there. */
function join(columns: Column[], names: string[], least: i32, target: Attributes, name: string, role: Role): bool {
  let size = 0;
  while (size < names.length && findColumn(columns, names[size]) !== null) size++;
  if (size < least) return false;
  const attribute = target.add(name, size, role);
  for (let part = 0; part < size; part++) {
    const column = findColumn(columns, names[part]) as Column;
    column.attribute = attribute;
    column.part = part;
  }
  return true;
}

/** Sends the columns X, Y and, if there is one, Z to the mesh's positions. */
export function placeColumns(mesh: FileMesh, columns: Column[]): void {
  const positions = new Attribute('', 3, Role.None);
  positions.values = mesh.positions;
  for (let axis = 0; axis < 3; axis++) {
    const name = 'xyz'.charAt(axis);
    let column = findColumn(columns, name);
    if (column === null) column = findColumn(columns, `coordinate${name}`);
    if (column !== null) {
      column.attribute = positions;
      column.part = axis;
    } else if (axis < 2) mesh.source.fail(`the vertices have no coordinate called "${name}"`);
  }
}

/** Finds normals, UVs and colours by the names that PLY files give them. Cells have only a colour. */
export function joinRoles(columns: Column[], target: Attributes, isPerCell: bool): void {
  for (let index = 0; index < COLOR_NAMES.length; index++) {
    if (join(columns, COLOR_NAMES[index].split(' '), 3, target, isPerCell ? 'color' : '', Role.Color)) break;
  }
  if (isPerCell) return;
  join(columns, ['nx', 'ny', 'nz'], 3, target, '', Role.Normal);
  for (let index = 0; index < UV_NAMES.length; index++) {
    if (join(columns, UV_NAMES[index].split(' '), 2, target, '', Role.Uv)) break;
  }
}

/** Gives each free column an attribute: a vector where three of them make one, else its own. */
export function joinRest(columns: Column[], target: Attributes): void {
  for (let index = 0; index < columns.length; index++) {
    const column = columns[index];
    for (let kind = 0; kind < ENDINGS.length && column.attribute === null; kind++) {
      const names = ENDINGS[kind].split(' ');
      if (!column.name.toLowerCase().endsWith(names[0])) continue;
      const stem = column.name.slice(0, -names[0].length);
      const name = stem.endsWith('_') ? stem.slice(0, -1) : stem;
      for (let part = 0; part < 3; part++) names[part] = stem.toLowerCase() + names[part];
      if (name !== '') join(columns, names, 3, target, name, Role.None);
    }
    if (column.attribute === null) column.attribute = target.add(column.name, 1);
  }
}
