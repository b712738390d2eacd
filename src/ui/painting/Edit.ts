import type { Rect } from '@/graph'
import type { Rgb } from '../colour/colours'
import { clipped, tilesOf, type Bytes, type Layer } from './Layer'

const TILE = 128

export interface Ink {
  colour: Rgb
  /** From 0 to 1. */
  opacity: number
  erases: boolean
}

/** Pixels that belong in an area of a layer. */
export interface Patch {
  layer: Layer
  area: Rect
  bytes: Bytes
}

interface Tile extends Patch {
  /** The most that the edit has covered each pixel, from 0 to 255. */
  coverage: Uint8Array
}

/** Raises the coverage of the pixels that start at `left` in line `y`. It lowers none. */
export type RowCover = (row: Uint8Array, left: number, y: number) => void

/**
 * One stroke or fill. It keeps the tiles that it touches as they were, and always mixes its ink
 * with those, so that a stroke which crosses itself gets no darker.
 */
export class Edit {
  private readonly tiles = new Map<number, Tile>()

  constructor(
    readonly layer: Layer,
    private readonly ink: Ink,
  ) {}

  /** What takes the edit back. */
  get patches(): Patch[] {
    return Array.from(this.tiles.values(), ({ layer, area, bytes }) => ({ layer, area, bytes }))
  }

  cover(wanted: Rect, coverRow: RowCover): void {
    const area = clipped(wanted, this.layer.area)
    if (!area) return
    for (const tile of tilesOf(this.layer, TILE, area))
      this.coverTile(tile, clipped(area, tile)!, coverRow)
    this.layer.changed.emit(area)
  }

  cancel(): void {
    for (const { area, bytes } of this.tiles.values()) this.layer.write(area, bytes)
    this.tiles.clear()
  }

  private coverTile(area: Rect, [left, top, width, height]: Rect, coverRow: RowCover): void {
    const { layer, tiles } = this
    const key = layer.offsetOf(area[0], area[1])
    const tile = tiles.get(key) ?? {
      layer,
      area,
      bytes: layer.read(area),
      coverage: new Uint8Array(area[2] * area[3]),
    }
    const row = new Uint8Array(width)
    for (let y = top; y < top + height; y++) {
      const start = (y - area[1]) * area[2] + left - area[0]
      for (let x = 0; x < width; x++) row[x] = tile.coverage[start + x]
      coverRow(row, left, y)
      if (this.mixRow(row, tile, start, layer.offsetOf(left, y))) tiles.set(key, tile)
    }
  }

  /** `start` is a pixel of the tile, and `offset` its place in the layer. Says if any changed. */
  private mixRow(row: Uint8Array, tile: Tile, start: number, offset: number): boolean {
    const { bytes, channels } = this.layer
    const { colour, opacity, erases } = this.ink
    const { bytes: before, coverage } = tile
    const alpha = channels - 1
    let hasChanged = false
    for (let x = 0; x < row.length; x++) {
      if (row[x] === coverage[start + x]) continue
      hasChanged = true
      coverage[start + x] = row[x]
      const from = (start + x) * channels
      const to = offset + x * channels
      const strength = row[x] * opacity
      const kept = before[from + alpha] * (1 - strength * (1 / 255))
      const added = erases ? 0 : strength
      bytes[to + alpha] = kept + added
      for (let part = 0; part < alpha && added > 0; part++)
        bytes[to + part] = (before[from + part] * kept + colour[part] * added) / (kept + added)
    }
    return hasChanged
  }
}
