import { Boxes } from '../boxes';
import {
  BOX_HALF_SIZE,
  BOX_WORDS,
  MATRIX_WORDS,
  POSE_WORDS,
  RIG_OFFSETS,
  RIG_PARENTS,
  RIG_REST_POSES,
  RIG_SHAPE_REACHES,
  RIG_SIZE,
  RIG_SKIN_BOXES,
  RIG_STILL_POSES,
} from '../layout.generated';
import { compose, largestScale, mapExtent, mapPoint, multiply } from '../matrix';
import { Message } from '../message';

/** A joint with no skin may hold an attachment: it is measured on a box of this share of the character's size. */
const BARE_JOINT_SHARE: f32 = 0.02;
/** A blend shape counts as moving the skin by at least this share of the size, since a small one may still turn normals far. */
const LEAST_SHAPE_SHARE: f32 = 0.2;

/** The joint hierarchy, and a box around the skin that each joint carries, in that joint's space. */
export class Skeleton {
  readonly parents: Int32Array;
  readonly restPoses: Float32Array;
  readonly size: f32;
  /** The skin boxes, with a stand-in where a joint has none. */
  readonly probes: Float32Array;
  /** The joints from this one on are blend shapes. */
  readonly firstShape: i32;
  private offsets: Float32Array;
  private skinBoxes: Float32Array;
  private difference: Float32Array = new Float32Array(MATRIX_WORDS);

  constructor(request: Message) {
    this.parents = request.ints(RIG_PARENTS);
    this.restPoses = request.floats(RIG_REST_POSES);
    this.size = request.float(RIG_SIZE);
    this.offsets = request.floats(RIG_OFFSETS).slice();
    const reaches = request.floats(RIG_SHAPE_REACHES);
    this.firstShape = request.ints(RIG_PARENTS).length - reaches.length;
    this.skinBoxes = request.floats(RIG_SKIN_BOXES);
    this.probes = request.floats(RIG_SKIN_BOXES).slice();

    // Scaled so, a shape's joint strays as far as the skin that it moves.
    for (let shape = 0; shape < reaches.length; shape++) {
      const scale = max(reaches[shape], this.size * LEAST_SHAPE_SHARE);
      for (let axis = 0; axis < 3; axis++) this.offsets[(this.firstShape + shape) * MATRIX_WORDS + axis * 5] = scale;
    }
    const still = this.createPoses(1);
    this.solve(still, 0, request.floats(RIG_STILL_POSES));
    for (let joint = 0; joint < this.jointCount; joint++) {
      if (this.hasSkin(joint)) continue;
      const scale = largestScale(still, joint * MATRIX_WORDS);
      const at = joint * BOX_WORDS;
      this.probes.fill(scale > 0 ? (this.size * BARE_JOINT_SHARE) / scale : 0, at + BOX_HALF_SIZE, at + BOX_WORDS);
    }
  }

  get jointCount(): i32 {
    return this.parents.length;
  }

  /** Floats in one model-space pose. */
  get poseSize(): i32 {
    return this.jointCount * MATRIX_WORDS;
  }

  hasSkin(joint: i32): bool {
    return this.skinBoxes[joint * BOX_WORDS + BOX_HALF_SIZE] >= 0;
  }

  createPoses(count: i32): Float32Array {
    return new Float32Array(count * this.poseSize);
  }

  /** Turns local poses into a model-space matrix for each joint. Parents come before their children. */
  solve(out: Float32Array, poseAt: i32, locals: Float32Array): void {
    for (let joint = 0; joint < this.jointCount; joint++) {
      const at = poseAt + joint * MATRIX_WORDS;
      const parent = this.parents[joint];
      compose(out, at, locals, joint * POSE_WORDS);
      multiply(out, at, this.offsets, joint * MATRIX_WORDS, out, at);
      if (parent >= 0) multiply(out, at, out, poseAt + parent * MATRIX_WORDS, out, at);
    }
  }

  /** How far any point of the skin can lie from itself in two poses. The farthest is at a corner of a box. */
  distance(first: Float32Array, firstAt: i32, second: Float32Array, secondAt: i32): f32 {
    const difference = this.difference;
    let worst: f32 = 0;
    for (let joint = 0; joint < this.jointCount; joint++) {
      const at = joint * MATRIX_WORDS;
      for (let word = 0; word < MATRIX_WORDS; word++) {
        difference[word] = first[firstAt + at + word] - second[secondAt + at + word];
      }
      worst = this.raiseToFarthestCorner(worst, difference, joint);
    }
    return Mathf.sqrt(worst);
  }

  /** Grows box 0 of `bounds` around every joint and its skin in a pose. */
  enclose(bounds: Boxes, poses: Float32Array, poseAt: i32): void {
    for (let joint = 0; joint < this.firstShape; joint++) {
      const at = poseAt + joint * MATRIX_WORDS;
      const box = joint * BOX_WORDS;
      for (let axis = 0; axis < 3; axis++) {
        const halfSize = mapExtent(poses, at, axis, this.probes, box + BOX_HALF_SIZE);
        bounds.include(0, axis, mapPoint(poses, at, axis, this.probes, box), halfSize);
      }
    }
  }

  /** In squared distances. */
  private raiseToFarthestCorner(least: f32, matrix: Float32Array, joint: i32): f32 {
    const box = joint * BOX_WORDS;
    const centreX = mapPoint(matrix, 0, 0, this.probes, box);
    const centreY = mapPoint(matrix, 0, 1, this.probes, box);
    const centreZ = mapPoint(matrix, 0, 2, this.probes, box);
    // Most joints stray less than one before them did, which this bound shows without visiting the corners.
    const half = box + BOX_HALF_SIZE;
    const boundX = abs(centreX) + mapExtent(matrix, 0, 0, this.probes, half);
    const boundY = abs(centreY) + mapExtent(matrix, 0, 1, this.probes, half);
    const boundZ = abs(centreZ) + mapExtent(matrix, 0, 2, this.probes, half);
    if (boundX * boundX + boundY * boundY + boundZ * boundZ <= least) return least;
    let worst = least;
    for (let corner = 0; corner < 8; corner++) {
      let x = centreX;
      let y = centreY;
      let z = centreZ;
      for (let axis = 0; axis < 3; axis++) {
        const side = this.probes[box + BOX_HALF_SIZE + axis] * f32(((corner >> axis) & 1) * 2 - 1);
        x += matrix[axis] * side;
        y += matrix[4 + axis] * side;
        z += matrix[8 + axis] * side;
      }
      worst = max(worst, x * x + y * y + z * z);
    }
    return worst;
  }
}
