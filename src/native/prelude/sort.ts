// Introsort (Musser, 1997) with Godot's pivots and threshold, since they decide the order of 0.0 and -0.0.
import { Items } from './items';

const SHORT_RUN: i64 = 16;

export function sortItems<Stored extends number, Item extends number>(items: Items<Stored, Item>): void {
  const size = items.size();
  sortRoughly<Stored, Item>(items, 0, size, 2 * (63 - clz(size)));
  for (let next: i64 = 1; next < size; next++) {
    const value = items.at(next);
    let place = next;
    for (; place > 0 && value < items.at(place - 1); place--) items.put(place, items.at(place - 1));
    items.put(place, value);
  }
}

/** Leaves short runs unsorted. */
function sortRoughly<Stored extends number, Item extends number>(
  items: Items<Stored, Item>,
  first: i64,
  end: i64,
  depth: i64,
): void {
  if (end - first <= SHORT_RUN) return;
  if (depth === 0) {
    sortAsHeap<Stored, Item>(items, first, end - first);
    return;
  }
  const pivot = medianOf<Item>(items.at(first), items.at(first + ((end - first) >> 1)), items.at(end - 1));
  let low = first;
  for (let high = end - 1; ; low++, high--) {
    while (low < end - 1 && items.at(low) < pivot) low++;
    while (high > first && pivot < items.at(high)) high--;
    if (low >= high) break;
    items.swap(low, high);
  }
  sortRoughly<Stored, Item>(items, low, end, depth - 1);
  sortRoughly<Stored, Item>(items, first, low, depth - 1);
}

function medianOf<Item>(a: Item, b: Item, c: Item): Item {
  if (a < b) return b < c ? b : a < c ? c : a;
  return a < c ? a : b < c ? c : b;
}

function sortAsHeap<Stored extends number, Item extends number>(
  items: Items<Stored, Item>,
  first: i64,
  count: i64,
): void {
  for (let top = (count >> 1) - 1; top >= 0; top--) sink<Stored, Item>(items, first, top, count);
  for (let left = count - 1; left > 0; left--) {
    items.swap(first, first + left);
    sink<Stored, Item>(items, first, 0, left);
  }
}

function sink<Stored extends number, Item extends number>(
  items: Items<Stored, Item>,
  first: i64,
  top: i64,
  count: i64,
): void {
  for (let parent = top, child = 2 * top + 1; child < count; parent = child, child = 2 * child + 1) {
    if (child + 1 < count && items.at(first + child) < items.at(first + child + 1)) child++;
    if (!(items.at(first + parent) < items.at(first + child))) return;
    items.swap(first + parent, first + child);
  }
}
