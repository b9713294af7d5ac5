import { expect, it } from 'vitest';
import { detectLanguage, readLanguage } from './detect-language.ts';

it.each([
  ['en', ''],
  ['en', 'Hello.'],
  ['en', 'Start early!'],
  ['en', 'Kubernetes pods, nginx ingress, etcd quorum, gRPC sidecars, Istio mTLS, Prometheus metrics.'],
  ['en', 'Mitochondria generate ATP via oxidative phosphorylation.'],
  ['en', 'Los Angeles, Las Vegas, El Paso.'],
  ['en', 'Order a café au lait and a crème brûlée à la carte.'],
  ['en', 'The word 水 means water, and α is the angle.'],
  ['en', 'DES, LA, MIT, UN: acronyms abound.'],
  ['fr', 'Une abeille trouve un champ de fleurs. Comment le dit-elle aux autres ?'],
  ['fr', 'Bonjour à tous, voici les abeilles.'],
  ['es', 'Una abeja encuentra un campo de flores. ¿Cómo se lo dice a las demás?'],
  ['es', 'El sol calienta el agua del mar.'],
  ['de', 'Eine Biene findet ein Feld voller Blumen. Wie sagt sie es den anderen?'],
  ['de', 'Der Cache speichert die Antwort.'],
  ['pt', 'Uma abelha encontra um campo de flores. Como ela conta para as outras?'],
  ['it', "Un'ape trova un campo di fiori. Come lo dice alle altre che sono nell'alveare?"],
  ['nl', 'Een bij vindt een veld met bloemen. Hoe vertelt ze het aan de anderen?'],
  ['pl', 'Pszczoła znajduje łąkę pełną kwiatów i wraca do ula, żeby powiedzieć innym.'],
  ['hi', 'मधुमक्खी को फूलों का एक खेत मिलता है। वह दूसरों को कैसे बताती है?'],
  ['ar', 'تجد النحلة حقلاً من الزهور. كيف تخبر الآخرين في الخلية؟'],
  ['ja', 'ミツバチは花畑を見つけます。'],
  ['ja', 'Docker と Kubernetes の違いを説明します。'],
  ['zh', '蜜蜂找到了一片花田。'],
  ['ru', 'Пчела находит поле цветов. Как она расскажет об этом остальным?'],
  ['he', 'הדבורה מוצאת שדה פרחים.'],
])('%s: %s', (language, text) => expect(detectLanguage(text)).toBe(language));

it('reads a declared language', () => {
  const declared = ['en-us', 'pt_BR', 'French', 'Deutsch', 'English (UK)', 'gibberish'];
  expect(declared.map(readLanguage)).toEqual(['en-US', 'pt-BR', 'fr', 'de', 'en', undefined]);
});
