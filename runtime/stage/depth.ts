/** The `rotate` property as a transform function. It is an angle, after an axis's letter or three numbers. */
function rotation(value: string): string {
  const parts = value.split(' ');
  if (parts.length === 4) return `rotate3d(${parts.join()})`;
  return parts.length === 2 ? `rotate${parts[0]?.toUpperCase()}(${parts[1]})` : `rotate(${value})`;
}

function matrixOf({ rotate, transform }: CSSStyleDeclaration): DOMMatrix {
  return new DOMMatrix(rotate === 'none' ? undefined : rotation(rotate)).multiply(new DOMMatrix(transform));
}

/** Whether `backface-visibility` hides the element. That is the compositor's work, and a picture has none. */
export function facesAway(element: Element): boolean {
  const style = getComputedStyle(element);
  if (style.backfaceVisibility !== 'hidden') return false;
  const matrix = matrixOf(style);
  for (let outer = element.parentElement; outer; outer = outer.parentElement) {
    const outerStyle = getComputedStyle(outer);
    if (outerStyle.transformStyle !== 'preserve-3d') break;
    matrix.preMultiplySelf(matrixOf(outerStyle));
  }
  return matrix.inverse().m33 < 0;
}

/** A picture draws layers in the page's order. With their backs hidden, those of a card or a cube don't overlap. */
export function needsDepthSorting(element: Element): boolean {
  if (element.childElementCount < 2 || getComputedStyle(element).transformStyle !== 'preserve-3d') return false;
  return [...element.children].some((child) => {
    const { backfaceVisibility, transform, rotate, translate } = getComputedStyle(child);
    const isLifted = transform.startsWith('matrix3d') || rotate.includes(' ') || translate.split(' ').length === 3;
    return isLifted && backfaceVisibility !== 'hidden';
  });
}
