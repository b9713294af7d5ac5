;; Writes the blocks of 32-bit pixels that differ from the last picture, as `formats/frame-patch.ts` describes them.
;; `patch-writer.ts` lays out the memory.
(module
  (import "frame" "memory" (memory 1))
  (import "frame" "width" (global $width i32))
  ;; The addresses of the last picture, and of the new rows.
  (import "frame" "previous" (global $previous i32))
  (import "frame" "pixels" (global $pixels i32))

  ;; Writes the runs of the rows from `row` to `bottom` at the address `at`, and returns where they end. A pixel is split
  ;; into two pairs of 16-bit values: its first and third byte (outer), and its second and fourth (middle). Each weight is
  ;; such a pair too.
  (func (export "write")
    (param $at i32) (param $row i32) (param $bottom i32) (param $isWhole i32)
    (param $yOuterPair i32) (param $yMiddlePair i32)
    (param $uOuterPair i32) (param $uMiddlePair i32)
    (param $vOuterPair i32) (param $vMiddlePair i32)
    (result i32)
    (local $stride i32) (local $last i32) (local $source i32) (local $kept i32) (local $x i32)
    (local $new i32) (local $old i32) (local $lower i32) (local $run i32) (local $runGoesOnAt i32)
    (local $a v128) (local $b v128) (local $c v128) (local $d v128)
    (local $aOuter v128) (local $bOuter v128) (local $cOuter v128) (local $dOuter v128)
    (local $outer v128) (local $middle v128) (local $bytes v128)
    (local $lowBytes v128) (local $yOuter v128) (local $yMiddle v128) (local $yBase v128) (local $chromaBase v128)

    (local.set $stride (i32.shl (global.get $width) (i32.const 2)))
    (local.set $last (i32.sub (local.get $stride) (i32.const 32)))
    (local.set $source (global.get $pixels))
    (local.set $lowBytes (i16x8.splat (i32.const 0xff)))
    (local.set $yOuter (i32x4.splat (local.get $yOuterPair)))
    (local.set $yMiddle (i32x4.splat (local.get $yMiddlePair)))
    ;; 16.5 and 128.5, so that the shifts round.
    (local.set $yBase (i32x4.splat (i32.const 0x84000)))
    (local.set $chromaBase (i32x4.splat (i32.const 0x2020000)))

    (loop $rows
      (local.set $kept (i32.add (global.get $previous) (i32.mul (local.get $row) (local.get $stride))))
      (local.set $x (i32.const 0))
      (loop $across
        (local.set $new (i32.add (local.get $source) (local.get $x)))
        (local.set $old (i32.add (local.get $kept) (local.get $x)))
        (local.set $lower (i32.add (local.get $old) (local.get $stride)))
        (local.set $a (v128.load (local.get $new)))
        (local.set $b (v128.load offset=16 (local.get $new)))
        (local.set $c (v128.load (i32.add (local.get $new) (local.get $stride))))
        (local.set $d (v128.load offset=16 (i32.add (local.get $new) (local.get $stride))))

        (if (i32.or (local.get $isWhole) (v128.any_true (v128.or
              (v128.or
                (v128.xor (local.get $a) (v128.load (local.get $old)))
                (v128.xor (local.get $b) (v128.load offset=16 (local.get $old))))
              (v128.or
                (v128.xor (local.get $c) (v128.load (local.get $lower)))
                (v128.xor (local.get $d) (v128.load offset=16 (local.get $lower)))))))
          (then
            (if (i32.ne (local.get $old) (local.get $runGoesOnAt))
              (then
                (local.set $run (local.get $at))
                (i32.store (local.get $run) (i32.const 0))
                (i32.store offset=4 (local.get $run)
                  (i32.or (i32.shl (local.get $row) (i32.const 16)) (i32.shr_u (local.get $x) (i32.const 2))))
                (local.set $at (i32.add (local.get $at) (i32.const 8)))))
            (i32.store (local.get $run) (i32.add (i32.load (local.get $run)) (i32.const 1)))
            (local.set $runGoesOnAt (i32.add (local.get $old) (i32.const 32)))

            (v128.store (local.get $old) (local.get $a))
            (v128.store offset=16 (local.get $old) (local.get $b))
            (v128.store (local.get $lower) (local.get $c))
            (v128.store offset=16 (local.get $lower) (local.get $d))

            ;; From here on, a to d hold the middle pairs.
            (local.set $aOuter (v128.and (local.get $a) (local.get $lowBytes)))
            (local.set $bOuter (v128.and (local.get $b) (local.get $lowBytes)))
            (local.set $cOuter (v128.and (local.get $c) (local.get $lowBytes)))
            (local.set $dOuter (v128.and (local.get $d) (local.get $lowBytes)))
            (local.set $a (i16x8.shr_u (local.get $a) (i32.const 8)))
            (local.set $b (i16x8.shr_u (local.get $b) (i32.const 8)))
            (local.set $c (i16x8.shr_u (local.get $c) (i32.const 8)))
            (local.set $d (i16x8.shr_u (local.get $d) (i32.const 8)))

            ;; Luma: the upper row's eight bytes, then the lower's.
            (v128.store (local.get $at) (i8x16.narrow_i16x8_u
              (i16x8.narrow_i32x4_s
                (i32x4.shr_s (i32x4.add (local.get $yBase) (i32x4.add
                  (i32x4.dot_i16x8_s (local.get $aOuter) (local.get $yOuter))
                  (i32x4.dot_i16x8_s (local.get $a) (local.get $yMiddle)))) (i32.const 15))
                (i32x4.shr_s (i32x4.add (local.get $yBase) (i32x4.add
                  (i32x4.dot_i16x8_s (local.get $bOuter) (local.get $yOuter))
                  (i32x4.dot_i16x8_s (local.get $b) (local.get $yMiddle)))) (i32.const 15)))
              (i16x8.narrow_i32x4_s
                (i32x4.shr_s (i32x4.add (local.get $yBase) (i32x4.add
                  (i32x4.dot_i16x8_s (local.get $cOuter) (local.get $yOuter))
                  (i32x4.dot_i16x8_s (local.get $c) (local.get $yMiddle)))) (i32.const 15))
                (i32x4.shr_s (i32x4.add (local.get $yBase) (i32x4.add
                  (i32x4.dot_i16x8_s (local.get $dOuter) (local.get $yOuter))
                  (i32x4.dot_i16x8_s (local.get $d) (local.get $yMiddle)))) (i32.const 15)))))

            ;; Chroma, of the sums of each 2×2 block: four bytes of U, then four of V.
            (local.set $aOuter (i16x8.add (local.get $aOuter) (local.get $cOuter)))
            (local.set $bOuter (i16x8.add (local.get $bOuter) (local.get $dOuter)))
            (local.set $a (i16x8.add (local.get $a) (local.get $c)))
            (local.set $b (i16x8.add (local.get $b) (local.get $d)))
            (local.set $outer (i16x8.add
              (i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27 (local.get $aOuter) (local.get $bOuter))
              (i8x16.shuffle 4 5 6 7 12 13 14 15 20 21 22 23 28 29 30 31 (local.get $aOuter) (local.get $bOuter))))
            (local.set $middle (i16x8.add
              (i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27 (local.get $a) (local.get $b))
              (i8x16.shuffle 4 5 6 7 12 13 14 15 20 21 22 23 28 29 30 31 (local.get $a) (local.get $b))))
            (local.set $bytes (i16x8.narrow_i32x4_s
              (i32x4.shr_s (i32x4.add (local.get $chromaBase) (i32x4.add
                (i32x4.dot_i16x8_s (local.get $outer) (i32x4.splat (local.get $uOuterPair)))
                (i32x4.dot_i16x8_s (local.get $middle) (i32x4.splat (local.get $uMiddlePair))))) (i32.const 18))
              (i32x4.shr_s (i32x4.add (local.get $chromaBase) (i32x4.add
                (i32x4.dot_i16x8_s (local.get $outer) (i32x4.splat (local.get $vOuterPair)))
                (i32x4.dot_i16x8_s (local.get $middle) (i32x4.splat (local.get $vMiddlePair))))) (i32.const 18))))
            (v128.store64_lane offset=16 0 (local.get $at) (i8x16.narrow_i16x8_u (local.get $bytes) (local.get $bytes)))
            (local.set $at (i32.add (local.get $at) (i32.const 24)))))

        ;; The last step overlaps the one before, unless the width is a multiple of eight.
        (if (i32.lt_u (local.get $x) (local.get $last))
          (then
            (local.set $x (i32.add (local.get $x) (i32.const 32)))
            (local.set $x (select (local.get $x) (local.get $last) (i32.lt_u (local.get $x) (local.get $last))))
            (br $across))))

      (local.set $source (i32.add (local.get $source) (i32.shl (local.get $stride) (i32.const 1))))
      (local.set $row (i32.add (local.get $row) (i32.const 2)))
      (br_if $rows (i32.lt_u (local.get $row) (local.get $bottom))))
    (local.get $at)))
