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

/** From 0 to 255, for a pixel. */
export type Coverage = (x: number, y: number) => number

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

  cover(wanted: Rect, coverageAt: Coverage): void {
    const area = clipped(wanted, this.layer.area)
    if (!area) return
    for (const tile of tilesOf(this.layer, TILE, area))
      this.coverTile(tile, clipped(area, tile)!, coverageAt)
    this.layer.changed.emit(area)
  }

  cancel(): void {
    for (const { area, bytes } of this.tiles.values()) this.layer.write(area, bytes)
    this.tiles.clear()
  }

  private coverTile(area: Rect, [left, top, width, height]: Rect, coverageAt: Coverage): void {
    const { layer } = this
    const key = layer.offsetOf(area[0], area[1])
    let tile = this.tiles.get(key)
    for (let y = top; y < top + height; y++) {
      let pixel = (y - area[1]) * area[2] + left - area[0]
      for (let x = left; x < left + width; x++, pixel++) {
        const covered = tile ? tile.coverage[pixel] : 0
        const coverage = covered === 255 ? 0 : coverageAt(x, y)
        if (coverage <= covered) continue
        if (!tile) {
          tile = { layer, area, bytes: layer.read(area), coverage: new Uint8Array(TILE * TILE) }
          this.tiles.set(key, tile)
        }
        tile.coverage[pixel] = coverage
        this.mix(tile.bytes, pixel * layer.channels, layer.offsetOf(x, y), coverage / 255)
      }
    }
  }

  private mix(before: Bytes, from: number, to: number, coverage: number): void {
    const { bytes, channels } = this.layer
    const { colour, opacity, erases } = this.ink
    const alpha = channels - 1
    const strength = coverage * opacity
    const kept = before[from + alpha] * (1 - strength)
    const added = erases ? 0 : 255 * strength
    bytes[to + alpha] = kept + added
    for (let part = 0; part < alpha && added > 0; part++)
      bytes[to + part] = (before[from + part] * kept + colour[part] * added) / (kept + added)
  }
}
