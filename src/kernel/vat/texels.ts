import {
  VAT_FRAME_COUNT,
  VAT_IS_ABSOLUTE,
  VAT_NORMAL_MAP,
  VAT_NORMAL_TEXELS,
  VAT_POSITION_MAP,
  VAT_POSITION_TEXELS,
  VAT_SLOTS,
} from '../layout.generated';
import { mapPoint, normalize } from '../matrix';
import { Message } from '../message';
import { copy3, dot3, Frame } from './frame';
import { Model } from './model';
import { SAME_NORMAL } from './shading';

/** Frames as a texture or a mesh sequence holds them. */
export class Texels {
  readonly frameCount: i32;
  readonly hasNormals: bool;
  /** Vertices that share a texel but not a normal, which is how exporters lose hard edges. */
  readonly isOnHardEdge: Uint8Array;
  /** What `readNormals` last read, as long as they are stored. */
  readonly storedNormals: Float32Array;
  private slots: Int32Array;
  private frameTexels: i32;

  constructor(
    private request: Message,
    private model: Model,
  ) {
    const frameCount = request.int(VAT_FRAME_COUNT);
    this.frameCount = frameCount;
    this.hasNormals = request.floats(VAT_NORMAL_TEXELS).length > 0;
    this.isOnHardEdge = new Uint8Array(model.rest.vertexCount);
    this.storedNormals = new Float32Array(model.rest.vertexCount * 3);
    this.slots = request.ints(VAT_SLOTS);
    this.frameTexels = request.floats(VAT_POSITION_TEXELS).length / 3 / frameCount;
    if (this.hasNormals) this.findHardEdges();
  }

  readPositions(frame: Frame, index: i32): void {
    this.readValues(frame.positions, index);
    if (this.request.int(VAT_IS_ABSOLUTE) !== 0) return;
    for (let at = 0; at < frame.positions.length; at++) frame.positions[at] += this.model.rest.positions[at];
  }

  /** Offsets or positions, whichever they are. */
  readValues(values: Float32Array, index: i32): void {
    this.read(values, index, VAT_POSITION_TEXELS, VAT_POSITION_MAP);
  }

  readNormals(index: i32): void {
    this.read(this.storedNormals, index, VAT_NORMAL_TEXELS, VAT_NORMAL_MAP);
  }

  /** Puts the stored normals in place of the frame's, but for those that say nothing of their vertex. */
  applyNormals(frame: Frame, index: i32): void {
    this.readNormals(index);
    for (let vertex = 0; vertex < frame.vertexCount; vertex++) {
      if (this.isOnHardEdge[vertex] === 0 && normalize(this.storedNormals, vertex * 3, 3))
        copy3(frame.normals, vertex * 3, this.storedNormals, vertex * 3);
    }
  }

  private read(values: Float32Array, index: i32, texelSection: i32, mapSection: i32): void {
    const texels = this.request.floats(texelSection);
    const map = this.request.floats(mapSection);
    for (let vertex = 0; vertex < this.slots.length; vertex++) {
      const from = (index * this.frameTexels + this.slots[vertex]) * 3;
      for (let axis = 0; axis < 3; axis++) values[vertex * 3 + axis] = mapPoint(map, 0, axis, texels, from);
    }
  }

  private findHardEdges(): void {
    const normals = this.model.rest.normals;
    const firstUsers = new Int32Array(this.frameTexels).fill(-1);
    for (let vertex = 0; vertex < this.slots.length; vertex++) {
      const slot = this.slots[vertex];
      if (firstUsers[slot] < 0) firstUsers[slot] = vertex;
      if (dot3(normals, vertex * 3, normals, firstUsers[slot] * 3) < SAME_NORMAL)
        this.isOnHardEdge[firstUsers[slot]] = 1;
    }
    for (let vertex = 0; vertex < this.slots.length; vertex++)
      this.isOnHardEdge[vertex] = this.isOnHardEdge[firstUsers[this.slots[vertex]]];
  }
}
