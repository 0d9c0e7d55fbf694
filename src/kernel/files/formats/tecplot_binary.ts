// Tecplot's binary files of version 112, which Tecplot has written since 2009: all zones' headers, then their data.
import { startsWith } from '../input/ascii';
import { Source, Type } from '../input/source';
import { List } from '../list';
import { checkVariableCount, Variable, Zone } from './tecplot_zone';

// The numbers that begin each record.
const ZONE = 299;
const END_OF_HEADER = 357;
const CUSTOM_LABELS = 599;
const USER_RECORD = 699;
const DATASET_NOTE = 799;
const VARIABLE_NOTE = 899;
/** From type 1 on. */
const TYPES: Type[] = [Type.F32, Type.F64, Type.I32, Type.I16, Type.U8];
const LONGEST_NAME = 256;

export class TecplotBinary {
  constructor(
    private source: Source,
    private names: string[],
    private zones: Zone[],
  ) {}

  read(): void {
    const source = this.source;
    source.isBinary = true;
    if (!startsWith(source.take(8), '#!TDV112'))
      source.fail('the version is not 112. Save it as a newer .plt file, or as text.');
    source.isBigEndian = load<i32>(source.take(4)) !== 1;
    this.int();
    this.readString();
    const count = this.int();
    checkVariableCount(source, count);
    for (let index = 0; index < count; index++) this.names.push(this.readString());
    const zones: Zone[] = [];
    for (let marker = source.integer(Type.F32); marker !== END_OF_HEADER; marker = source.integer(Type.F32)) {
      if (marker === ZONE) zones.push(this.readHeader());
      else this.skipRecord(marker);
    }
    for (let index = 0; index < zones.length; index++) this.readData(zones[index]);
  }

  private int(): i32 {
    return this.source.integer(Type.I32);
  }

  private readString(): string {
    const codes: i32[] = [];
    for (let code = this.int(); code !== 0; code = this.int()) if (codes.length < LONGEST_NAME) codes.push(code & 255);
    return String.fromCharCodes(codes);
  }

  private skipRecord(marker: i32): void {
    if (marker === VARIABLE_NOTE) this.int();
    if (marker === DATASET_NOTE || marker === VARIABLE_NOTE) this.skipNote();
    else if (marker === USER_RECORD) this.readString();
    else if (marker === CUSTOM_LABELS) for (let left = this.source.count(); left > 0; left--) this.readString();
    else this.source.fail(`a record has the marker ${marker}. Save the file with no text and no geometries.`);
  }

  private skipNote(): void {
    this.readString();
    this.int();
    this.readString();
  }

  private readHeader(): Zone {
    const source = this.source;
    const zone = new Zone(source, this.names.length);
    this.readString();
    // Its parent, strand, time and colour.
    source.take(20);
    zone.setType(this.int());
    if (this.int() !== 0)
      for (let index = 0; index < this.names.length; index++) zone.variables[index].isPerCell = this.int() !== 0;
    if (this.int() !== 0 || this.int() !== 0)
      source.fail('a zone lists the neighbours of its faces. Save the file without them.');
    if (zone.isOrdered) {
      for (let axis = 0; axis < 3; axis++) zone.grid.setSize(axis, this.int(), source);
      zone.countGrid();
    } else {
      zone.nodeCount = source.count();
      zone.cellCount = source.count();
      source.take(12);
    }
    while (this.int() !== 0) this.skipNote();
    return zone;
  }

  private readData(zone: Zone): void {
    const source = this.source;
    const variables = zone.variables;
    if (source.integer(Type.F32) !== ZONE) source.fail('the data of a zone is missing');
    const types = new List<i32>();
    source.readIntegers(types, variables.length, Type.I32);
    if (this.int() !== 0)
      for (let index = 0; index < variables.length; index++) variables[index].isStored = this.int() === 0;
    const sharesVariables = this.int() !== 0;
    for (let index = 0; index < variables.length && sharesVariables; index++) {
      const from = this.int();
      if (from !== -1) zone.shareVariable(index, this.zones, from);
    }
    const nodesFrom = this.int();
    if (nodesFrom !== -1) zone.shareNodes(this.zones, nodesFrom);
    // The lowest and highest value of each.
    source.skip(variables.filter((variable) => variable.isStored).length * 2, Type.F64);
    for (let index = 0; index < variables.length; index++) {
      if (!variables[index].isStored) continue;
      const type = types.items[index];
      if (type < 1 || type > TYPES.length) source.fail(`a variable has the type ${type}. Save it as numbers.`);
      this.readValues(zone, variables[index], TYPES[type - 1]);
    }
    zone.place = source.at;
    if (!zone.sharesNodes) source.readIntegers(zone.nodes, zone.cornerCount, Type.I32);
    this.zones.push(zone);
  }

  private readValues(zone: Zone, variable: Variable, type: Type): void {
    const source = this.source;
    if (!variable.isPerCell || !zone.isOrdered || zone.nodeCount === 0) {
      source.readFloats(variable.values, zone.rowsOf(variable), type);
      return;
    }
    // An ordered zone pads its cells' values to the size of its nodes, along every axis but the last that it extends in.
    const grid = zone.grid;
    const isSolid = grid.sizes[2] > 1;
    for (let layer = 0; layer < grid.cellsAlong(2); layer++) {
      for (let row = 0; row < grid.cellsAlong(1); row++) {
        source.readFloats(variable.values, grid.cellsAlong(0), type);
        if (isSolid || grid.sizes[1] > 1) source.skip(grid.sizes[0] - grid.cellsAlong(0), type);
      }
      if (isSolid && grid.sizes[1] > 1) source.skip(grid.sizes[0], type);
    }
  }
}
