;; Turns 32-bit pixels into limited-range BT.709 I420, eight by two at a time, and only where they differ from the last
;; picture. `yuv-frame.ts` lays out the memory.
(module
  (import "frame" "memory" (memory 1))
  (import "frame" "width" (global $width i32))
  (import "frame" "height" (global $height i32))
  ;; Addresses. The planes are at 0.
  (import "frame" "marks" (global $marks i32))
  (import "frame" "previous" (global $previous i32))
  (import "frame" "pixels" (global $pixels i32))
  (import "frame" "blockBits" (global $blockBits i32))

  ;; Converts the rows from `row` to `bottom`, which lie at the start of `pixels`. A pixel is split into two pairs of
  ;; 16-bit values, its first and third byte (outer) and its second and fourth (middle). Each weight is such a pair too:
  ;; luma's in 15-bit fixed point, chroma's in 16. Returns 1 if any pixel differed.
  (func (export "convert")
    (param $row i32) (param $bottom i32)
    (param $yOuterPair i32) (param $yMiddlePair i32)
    (param $uOuterPair i32) (param $uMiddlePair i32)
    (param $vOuterPair i32) (param $vMiddlePair i32)
    (result i32)
    (local $differs i32)
    (local $stride i32) (local $last i32) (local $toV i32) (local $source i32) (local $kept i32) (local $x i32)
    (local $new i32) (local $old i32) (local $upper i32) (local $lower i32) (local $u i32) (local $v i32)
    (local $a v128) (local $b v128) (local $c v128) (local $d v128)
    (local $aOuter v128) (local $bOuter v128) (local $cOuter v128) (local $dOuter v128)
    (local $outer v128) (local $middle v128) (local $bytes v128)
    (local $lowBytes v128) (local $yOuter v128) (local $yMiddle v128) (local $yBase v128) (local $chromaBase v128)

    (local.set $stride (i32.shl (global.get $width) (i32.const 2)))
    (local.set $last (i32.sub (local.get $stride) (i32.const 32)))
    (local.set $toV (i32.shr_u (i32.mul (global.get $width) (global.get $height)) (i32.const 2)))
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

        (if (v128.any_true (v128.or
              (v128.or
                (v128.xor (local.get $a) (v128.load (local.get $old)))
                (v128.xor (local.get $b) (v128.load offset=16 (local.get $old))))
              (v128.or
                (v128.xor (local.get $c) (v128.load (local.get $lower)))
                (v128.xor (local.get $d) (v128.load offset=16 (local.get $lower))))))
          (then
            (local.set $differs (i32.const 1))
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
            (local.set $bytes (i8x16.narrow_i16x8_u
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
            (local.set $upper (i32.shr_u (i32.sub (local.get $old) (global.get $previous)) (i32.const 2)))
            (local.set $lower (i32.add (local.get $upper) (global.get $width)))
            (v128.store64_lane 0 (local.get $upper) (local.get $bytes))
            (v128.store64_lane 1 (local.get $lower) (local.get $bytes))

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
            (local.set $bytes (i8x16.narrow_i16x8_u (local.get $bytes) (local.get $bytes)))
            (local.set $u (i32.add
              (i32.shl (local.get $toV) (i32.const 2))
              (i32.add
                (i32.shr_u (i32.mul (local.get $row) (global.get $width)) (i32.const 2))
                (i32.shr_u (local.get $x) (i32.const 3)))))
            (local.set $v (i32.add (local.get $u) (local.get $toV)))
            (v128.store32_lane 0 (local.get $u) (local.get $bytes))
            (v128.store32_lane 1 (local.get $v) (local.get $bytes))

            (call $mark (local.get $upper) (i32.const 7))
            (call $mark (local.get $lower) (i32.const 7))
            (call $mark (local.get $u) (i32.const 3))
            (call $mark (local.get $v) (i32.const 3))))

        ;; The last step overlaps the one before, unless the width is a multiple of eight.
        (if (i32.lt_u (local.get $x) (local.get $last))
          (then
            (local.set $x (i32.add (local.get $x) (i32.const 32)))
            (local.set $x (select (local.get $x) (local.get $last) (i32.lt_u (local.get $x) (local.get $last))))
            (br $across))))

      (local.set $source (i32.add (local.get $source) (i32.shl (local.get $stride) (i32.const 1))))
      (local.set $row (i32.add (local.get $row) (i32.const 2)))
      (br_if $rows (i32.lt_u (local.get $row) (local.get $bottom))))
    (local.get $differs))

  ;; Marks the blocks that hold a byte of the planes and the one `reach` bytes on.
  (func $mark (param $at i32) (param $reach i32)
    (i32.store8 (i32.add (global.get $marks) (i32.shr_u (local.get $at) (global.get $blockBits))) (i32.const 1))
    (i32.store8
      (i32.add (global.get $marks) (i32.shr_u (i32.add (local.get $at) (local.get $reach)) (global.get $blockBits)))
      (i32.const 1))))
