// A triangle whose corners are from different islands of a texture shows all that lies between those.
import { Vector } from '../lod/vector';
import { NONE } from '../lod/weld';
import { Albedos } from '../mesh/albedo';
import { Level } from '../mesh/level';
import { MergedMesh } from '../mesh/merged';
import { OWN, Swatches } from './swatches';

/** Corners this near in UV units may share a cell of a palette. Farther ones could differ in another texture. */
const WIDEST_CELL: f64 = 0.25;
/** How far from the blend of its corners' shades a triangle may be, and those from each other. */
const BLEND_SLACK: f64 = 0.05;
const CORNER_SLACK: f64 = 0.25;
/** Samples along a side. */
const STEPS: i32 = 6;

const corners = new Float32Array(9);
const shade = new Vector();
const other = new Vector();

/** By triangle: OWN, or for one that strays the swatch of its most typical corner. */
export function flattenStrays(level: Level, albedos: Albedos, swatches: Swatches): Int32Array {
  const mesh = level.mesh;
  const choices = new Int32Array(mesh.triangleCount).fill(OWN);
  for (let triangle = 0; triangle < choices.length; triangle++) {
    const surface = mesh.surfaces[mesh.indices[triangle * 3]];
    if (!albedos.hasTexture(surface) || albedos.familyOf(surface) === NONE || !spansCharts(level, triangle)) continue;
    for (let corner = 0; corner < 3; corner++) {
      albedos.shadeOn(mesh, triangle, f64(corner === 1), f64(corner === 2), shade).store(corners, corner);
    }
    if (measureSpan(mesh, triangle) <= WIDEST_CELL && isOneColor(mesh, triangle, albedos)) continue;
    choices[triangle] = swatches.ofVertex(level.origins[triangle * 3 + findTypicalCorner()]);
  }
  return choices;
}

function spansCharts(level: Level, triangle: i32): bool {
  const charts = level.sourceCharts;
  const chart = charts[level.origins[triangle * 3]];
  return chart !== charts[level.origins[triangle * 3 + 1]] || chart !== charts[level.origins[triangle * 3 + 2]];
}

function measureSpan(mesh: MergedMesh, triangle: i32): f64 {
  let span: f64 = 0;
  for (let corner = 0; corner < 3; corner++) {
    const a = mesh.indices[triangle * 3 + corner] * 2;
    const b = mesh.indices[triangle * 3 + ((corner + 1) % 3)] * 2;
    span = max<f64>(span, max(abs(mesh.uvs[a] - mesh.uvs[b]), abs(mesh.uvs[a + 1] - mesh.uvs[b + 1])));
  }
  return span;
}

function isOneColor(mesh: MergedMesh, triangle: i32, albedos: Albedos): bool {
  for (let corner = 0; corner < 3; corner++) if (measureSide(corner) > CORNER_SLACK) return false;
  for (let row = 0; row <= STEPS; row++) {
    for (let column = 0; row + column <= STEPS; column++) {
      const toB = f64(row) / STEPS;
      const toC = f64(column) / STEPS;
      albedos.shadeOn(mesh, triangle, toB, toC, shade).addScaled(other.load(corners, 0), toB + toC - 1);
      shade.addScaled(other.load(corners, 1), -toB).addScaled(other.load(corners, 2), -toC);
      if (shade.length() > BLEND_SLACK) return false;
    }
  }
  return true;
}

/** How unlike the shades of the other two corners are. */
function measureSide(corner: i32): f64 {
  return shade.difference(shade.load(corners, (corner + 1) % 3), other.load(corners, (corner + 2) % 3)).length();
}

function findTypicalCorner(): i32 {
  const corner = measureSide(0) >= measureSide(1) ? 0 : 1;
  return measureSide(corner) >= measureSide(2) ? corner : 2;
}
