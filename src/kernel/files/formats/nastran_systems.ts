// Nastran's coordinate systems, which a GRID may give its position in.
import { MAX_FILE_NESTING } from '../../layout.generated';
import { Text } from '../input/text';
import { Frame, RADIANS_A_DEGREE, Vector } from '../vector';
import { Card, codeOf } from './nastran_card';

const RECTANGULAR = codeOf('cord2r');
const CYLINDRICAL = codeOf('cord2c');
const SPHERICAL = codeOf('cord2s');
const BY_NODES = codeOf('cord1');

export function isSystem(name: u64): bool {
  return name === RECTANGULAR || name === CYLINDRICAL || name === SPHERICAL || name >> 8 === BY_NODES;
}

class System {
  /** Its origin, a point on its Z axis and one in its XZ plane, in the system `parent`. */
  points: StaticArray<f32> = new StaticArray<f32>(9);
  parent: i32 = 0;
  frame: Frame | null = null;

  constructor(
    public kind: u64,
    public place: usize,
  ) {}
}

export class Systems {
  private all: Map<i32, System> = new Map<i32, System>();

  constructor(private text: Text) {}

  add(card: Card): void {
    const system = new System(card.name, card.start);
    if (card.isFree && card.name >> 8 !== BY_NODES && !card.isBlank(11)) {
      this.text.at = card.start;
      this.text.fail(
        'a coordinate system has too many values, as if with decimal commas. Export the file with decimal points.',
      );
    }
    system.parent = card.whole(1);
    for (let index = 0; index < 9; index++) system.points[index] = <f32>card.real(2 + index);
    this.all.set(card.whole(0), system);
  }

  /** Takes a point to the basic system. It stays if there is no system `number`: meshio keeps a label in that field. */
  resolve(number: i32, points: StaticArray<f32>, at: i32, depth: i32 = 0): void {
    if (number === 0 || !this.all.has(number)) return;
    const system = this.all.get(number);
    if (system.frame === null) this.findFrame(system, depth);
    const frame = system.frame as Frame;
    const first = <f64>points[at];
    const angle = RADIANS_A_DEGREE * points[at + 1];
    if (system.kind === RECTANGULAR) frame.place(first, points[at + 1], points[at + 2], points, at);
    else if (system.kind === CYLINDRICAL)
      frame.place(first * Math.cos(angle), first * Math.sin(angle), points[at + 2], points, at);
    else {
      const radius = first * Math.sin(angle);
      const around = RADIANS_A_DEGREE * points[at + 2];
      frame.place(radius * Math.cos(around), radius * Math.sin(around), first * Math.cos(angle), points, at);
    }
  }

  private findFrame(system: System, depth: i32): void {
    this.text.at = system.place;
    if (system.kind >> 8 === BY_NODES)
      this.text.fail('nodes stand in a CORD1 system. Export them in the basic system or a CORD2 one.');
    if (depth === MAX_FILE_NESTING)
      this.text.fail(`coordinate systems are nested more than ${MAX_FILE_NESTING} deep, or in a ring`);
    const points = system.points;
    for (let at = 0; at < 9; at += 3) this.resolve(system.parent, points, at, depth + 1);
    const origin = new Vector(points[0], points[1], points[2]);
    const z = new Vector(points[3], points[4], points[5]).plus(origin, -1).unit();
    const y = z.cross(new Vector(points[6], points[7], points[8]).plus(origin, -1)).unit();
    system.frame = new Frame(origin, y.cross(z), y, z);
  }
}
