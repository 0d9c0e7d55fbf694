import { Mesh, nextCorner, previousCorner } from './mesh';
import { Quadrics } from './quadrics';
import { Triangle } from './triangle';
import { Vector } from './vector';
import { NONE } from './weld';

// A line on the mesh is held in place as firmly as a strip of surface this wide, in model sizes.
const BORDER_WIDTH: f64 = 0.01;
const SEAM_WIDTH: f64 = 0.0005;
const JOINT_WIDTH: f64 = 0.005;
/** Cosine between two faces below which their edge is the rim of a two-sided sheet. */
const FOLD: f64 = -0.95;

const face = new Triangle();
const neighbor = new Triangle();
const edge = new Vector();
const across = new Vector();

/** The planes each point should stay near: its faces, and upright ones along borders, seams and joints. */
export function createQuadrics(mesh: Mesh): Quadrics {
  const quadrics = new Quadrics(mesh.valences.length);
  for (let corner = 0; corner < mesh.points.length; corner++) {
    const point = mesh.points[corner];
    if (point === NONE) continue;
    mesh.loadTriangle(corner, face);
    quadrics.addPlane(point, face.normal, face.a, face.area / 3);
    holdEdge(mesh, corner, quadrics);
    holdJoint(mesh, corner, quadrics);
  }
  return quadrics;
}

function holdEdge(mesh: Mesh, corner: i32, quadrics: Quadrics): void {
  const width = edgeWidth(mesh, corner);
  if (width === 0) return;
  const length = across.cross(face.normal, edge.difference(face.b, face.a)).normalize();
  quadrics.addPlane(mesh.points[corner], across, face.a, (length * width) / 2);
  quadrics.addPlane(mesh.points[nextCorner(corner)], across, face.a, (length * width) / 2);
}

function edgeWidth(mesh: Mesh, corner: i32): f64 {
  const next = nextCorner(corner);
  let twin = mesh.findEdge(mesh.points[next], mesh.points[corner]);
  // Inside a two-sided sheet an edge has two twins, and one is only the back of this face.
  if (isFolded(mesh, twin)) twin = mesh.findEdge(mesh.points[next], mesh.points[corner], twin);
  if (twin === NONE || isFolded(mesh, twin)) return BORDER_WIDTH;
  const isSeam = mesh.paints[twin] !== mesh.paints[next] && mesh.paints[nextCorner(twin)] !== mesh.paints[corner];
  return isSeam ? SEAM_WIDTH : 0;
}

function isFolded(mesh: Mesh, twin: i32): bool {
  return twin !== NONE && mesh.loadTriangle(twin, neighbor).normal.dot(face.normal) < FOLD;
}

/** A straight limb has no shape to keep its elbow, so points are kept from sliding the way their weights change. */
function holdJoint(mesh: Mesh, corner: i32, quadrics: Quadrics): void {
  const source = mesh.weld.source;
  const point = mesh.points[corner];
  const toB = source.skinDistance(point, mesh.points[nextCorner(corner)]);
  const toC = source.skinDistance(point, mesh.points[previousCorner(corner)]);
  // Twice the area times the gradient: over a whole joint it sums to the limb's girth, however it is tessellated.
  edge.difference(face.b, face.a).scale(toC).addScaled(across.difference(face.c, face.a), -toB);
  const change = across.cross(face.normal, edge).normalize();
  if (change > 0) quadrics.addPlane(point, across, face.a, (change / 6) * JOINT_WIDTH);
}
