// What follows from the calls between methods.
import { Breach } from './breach.ts';
import { lineageOf, type Method } from './classes.ts';
import type { Program } from './scope.ts';
import { SCALARS } from './subset.ts';

export class Effects {
  readonly #program: Program;
  readonly #methods: Method[];
  readonly #callees = new Map<Method, Method[]>();

  constructor(program: Program) {
    this.#program = program;
    this.#methods = [...program.classes.values()].flatMap(({ methods }) => [...methods.values()]);
  }

  isRecursive(method: Method): boolean {
    return this.#reach(this.#calleesOf(method)).has(method);
  }

  /** In `this.count + this.grow()`, GDScript reads the field after the call, and AssemblyScript before it. */
  checkOrder(method: Method): void {
    const program = this.#program;
    for (const { field, calls, node } of program.bodyOf(method).waits) {
      const writer = [...this.#reach(calls)].find((callee) => program.bodyOf(callee).writes.has(field));
      if (writer) throw new Breach(node, `${writer.name}() changes ${field.name} later in this line. Use a local.`);
    }
  }

  /** Threads share a core's memory, which must stay in its place, and the room for its arguments and results. */
  checkLane(call: Method): void {
    if (
      ![...call.parameters.map(({ type }) => type), call.result].every((type) => type === 'void' || SCALARS.has(type))
    )
      throw new Breach(call.node, 'A call in a lane passes only scalars.');
    const [allocation] = [...this.#reach([call])].flatMap((method) => this.#program.bodyOf(method).allocations);
    if (allocation)
      throw new Breach(allocation, `${call.name}() gets here, and a lane cannot resize or copy an array.`);
  }

  #reach(first: Method[]): Set<Method> {
    const reached = new Set(first);
    for (const method of reached) for (const callee of this.#calleesOf(method)) reached.add(callee);
    return reached;
  }

  /** A call of a method may also end in an override of it. */
  #calleesOf(method: Method): Method[] {
    if (!this.#callees.has(method)) {
      const overrides = this.#methods.filter(
        ({ name, owner }) => name === method.name && lineageOf(owner.base).includes(method.owner),
      );
      this.#callees.set(method, [...this.#program.bodyOf(method).calls, ...overrides]);
    }
    return this.#callees.get(method) as Method[];
  }
}
