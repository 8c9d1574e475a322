import type { Prose } from "./prose-en.js";

// Translated by a language model.
export const proseFr: Prose = {
  nav: {
    index: "Taux",
    compare: "Comparer",
    benchmarks: "Indices",
    data: "Données",
    method: "Méthode",
    status: "État",
    skip: "Aller au contenu",
    sections: "Rubriques",
    languages: "Langue",
  },
  footer: {
    caveat:
      "Ces taux viennent de prix annoncés, non de transactions. Ils ne sont ni une offre ni un conseil financier.",
    method: "Comment ils sont calculés",
    publisher: (name) => `Publié par ${name}.`,
    licence: "Licence des données :",
    terms: "Les conditions des sources restent applicables.",
    code: "Code source",
  },
  noScript:
    "Les graphiques interactifs demandent JavaScript. Les chiffres et les téléchargements de ce site s’en passent.",
  empty: {
    title: "Pas encore de taux",
    text: "Rien n’a encore été collecté. Les taux paraîtront ici après le premier relevé.",
  },
  notFound: {
    title: "Cette page n’existe pas",
    lead: "L’adresse est peut-être mal saisie. Toutes les monnaies sont sous Taux, ci-dessus.",
  },
  overview: {
    title: "Ce que coûte vraiment un dollar",
    lead: "Les taux de change parallèles dans le monde, chaque demi-heure, d’après les prix auxquels on propose d’acheter et de vendre l’USDT, un dollar numérique.",
    search: "Chercher un pays ou une monnaie",
    example: "Sénégal, dinar, NGN…",
    updated: "Observé le",
    map: "Prime sur le taux officiel",
    mapNote: "Le surcoût d’un dollar sur le marché parallèle. Choisissez un pays pour ouvrir sa page.",
    noPremium: "Prime indisponible",
    uncovered: "Non couvert",
    moves: "Les plus forts mouvements du jour",
    movesNote: "Variation du prix du dollar sur 24 heures. Une hausse signifie une monnaie locale plus faible.",
    tableNote:
      "Monnaie locale par dollar, pour 500 USD ou le montant coté le plus proche. La prime et la variation portent sur tous les montants.",
  },
  country: {
    description: (name, code, ask, bid, time) =>
      `${name} : vous payez ${ask} ${code} pour un dollar et vous recevez ${bid} sur le marché parallèle, au ${time}.`,
    glance: (venue) => `Milieu sur 7 jours (${venue})`,
    between: (low, high) => `Min. ${low} · max. ${high}`,
    flags: "Ce que signifient les avertissements",
    files: "Emporter les données",
    filesNote: "Ces adresses ne changent pas et suivent chaque mise à jour.",
    allData: "Versions à citer et dictionnaire des données",
    members: (names) => `Cette monnaie a cours ici : ${names}.`,
  },
  compare: {
    title: "Comparer des pays",
    lead: "Plusieurs marchés parallèles côte à côte, jour après jour.",
    note: "Chaque courbe est le taux du jour, tous montants confondus, sur la plateforme indiquée près du pays. Les jours sont en UTC.",
  },
  benchmarks: {
    title: "Indices au comptant",
    lead: "Des prix de référence tirés des carnets d’ordres et des transactions des bourses de cryptomonnaies. Ils donnent à l’USDT sa valeur en dollars, et à certaines monnaies un second taux.",
    peg: "L’ancrage : l’USDT en dollars",
    pegNote: "Ce que vaut un USDT sur les bourses au comptant, sur les 7 derniers jours (UTC).",
    pairNote: (base, quote) => `Un ${base} en ${quote}, sur les 7 derniers jours (UTC).`,
    indicesNote:
      "Le BRTI est un prix tiré des carnets d’ordres fusionnés ; le QRTR, une moyenne des transactions où les anciennes s’effacent. Tous deux suivent Adachi et Tani (2018) sur les bourses indiquées. Ce BRTI n’est pas l’indice sous licence.",
    fixings: "Fixings quotidiens",
    fixingsNote: "QCRR : la médiane du QRTR autour de 16 h UTC, ou de 16 h à Tokyo pour BTC/JPY.",
    date: "Jour",
    graph: "Taux implicites des bourses",
    graphNote: "VWAP-24H : chaque actif par dollar, par le plus court chemin entre marchés au comptant.",
    asset: "Monnaie et chemin",
    gap: "Écart du P2P",
    none: "Rien n’a encore été collecté à ce sujet.",
  },
  status: {
    title: "État",
    lead: "Ce qui a été collecté, et ce qui ne l’a pas été. Un créneau dure une demi-heure ; celui qui manque n’est jamais comblé.",
    newest: "Dernier créneau :",
    coverage: "Couverture par créneau et par source",
    coverageNote:
      "Les 7 derniers jours au plus, en UTC, avec le nombre de créneaux dans chaque état. Les taux officiels ne sont pas demandés à chaque créneau.",
    states: { whole: "Complet", partial: "Partiel", failed: "Échec", void: "Lu, mais vide", missed: "Non demandé" },
    noLog: "Cette archive n’a pas de journal des relevés.",
    silent: "Sans annonce depuis plus d’un jour",
    noSilent: "Aucune monnaie.",
    lastSeen: "Dernière fois",
    failures: "Derniers échecs",
    noFailures: "Aucun échec n’est consigné pour ces jours.",
    source: "Source",
    cause: "Cause",
  },
  data: {
    title: "Données",
    lead: "Tous les chiffres de ce site se téléchargent librement, sans clé ni compte.",
    downloads: "Téléchargements actuels",
    downloadsNote: "Ces fichiers changent à chaque mise à jour. La page de chaque monnaie mène à son historique.",
    file: "Fichier",
    size: "Taille",
    versions: "Versions",
    versionsNote:
      "Une version contient tout l’historique jusqu’à une date et ne change jamais. Une correction paraît comme nouvelle révision.",
    noVersions: "Aucune version n’a encore été publiée.",
    release: "Page de la version",
    citeNote: "Citez si possible une version, pour que vos lecteurs retrouvent les mêmes chiffres.",
    snippets: "Les charger dans vos outils",
    api: "L’API",
    apiNote:
      "Des fichiers statiques à des adresses stables. Remplacez le code de la monnaie par un autre. Les tables couvrent toutes les plateformes, avec la jambe dollar par défaut.",
    endpoints: {
      latest: "Le dernier taux de chaque monnaie, avec les deux jambes dollar et sa plateforme principale",
      latestCsv: "Les derniers taux en tableau",
      currencies: "Les monnaies et leurs pages",
      datapackage: "Colonnes, types et unités, en Data Package",
      one: "Les derniers taux d’une monnaie",
      recent: "Ses taux par demi-heure des 7 derniers jours",
      daily: "Ses taux quotidiens, depuis le début",
      month: "Un mois de ses taux par demi-heure, en Arrow ; jusqu’à 12 mois sont conservés",
      chart: "Une image de sa dernière semaine, à intégrer",
      feed: "Un flux Atom de son taux du jour et de ses forts mouvements",
    },
    codebook: "Dictionnaire des données",
    codebookNote:
      "Les heures sont en UTC. Écarts et primes sont des fractions. Une valeur manquante est une cellule vide. Les descriptions sont en anglais, comme dans les fichiers.",
    column: "Colonne",
    meaning: "Signification",
  },
  method: {
    title: "Comment les taux sont calculés",
    lead: "Là où le dollar s’achète difficilement au taux officiel, on achète de l’USDT, un jeton qui suit le dollar. Son prix local dit ce que coûte vraiment un dollar.",
    quotes: {
      title: "Des annonces à un prix",
      text: [
        "Chaque demi-heure, nous lisons les annonces publiques des plateformes de pair à pair (P2P), où l’on propose d’acheter et de vendre des USDT en monnaie locale. Nous le faisons pour plusieurs montants, neuf par défaut, de 10 à 20 000 dollars.",
        "Pour chaque montant et chaque côté, nous prenons les 8 meilleures annonces qui l’acceptent, hors annonces sponsorisées, et retenons leur prix médian. Une annonce absurde parmi elles le déplace à peine. S’il y en a moins, nous prenons celles qui existent. S’il n’y en a aucune, le prix manque : il n’est jamais reconduit.",
        "« Vous payez » est le prix d’achat d’un dollar (ask). « Vous recevez » est ce que rapporte sa vente (bid). Le milieu est à mi-chemin, et l’écart est la distance entre les deux, en proportion du milieu. Chaque plateforme garde sa propre série.",
      ],
    },
    example: {
      title: "Un exemple pas à pas",
      text: ["Ces prix sont inventés, dans la monnaie d’essai XTS, avec un taux officiel de 8."],
    },
    legs: {
      title: "Pourquoi les deux jambes dollar diffèrent",
      text: [
        "Une annonce donne le prix de l’USDT ; une seconde étape, la jambe dollar, le convertit donc en dollars. Celle par défaut, au comptant, prend le prix moyen de ce montant sur les bourses, en général très proche de 1. Faute de cours au comptant, un USDT compte pour un dollar, et la page le dit.",
        "La jambe P2P prend plutôt les annonces en dollars de la plateforme. Elles mêlent des moyens de paiement de coût et de risque très différents, et leurs acheteurs offrent souvent plusieurs pour cent de plus que ne demandent leurs vendeurs. Un petit écart peut ainsi devenir négatif. Les deux séries sont publiées.",
      ],
    },
    premium: {
      title: "La prime, la variation et le taux du jour",
      text: [
        "La prime mesure de combien le milieu dépasse le dernier taux officiel, qui doit dater de 7 jours au plus et ne pas être postdaté. Les prix en tête de page valent pour 500 dollars, ou le montant le plus proche coté des deux côtés. La prime et la variation en tête de page, la carte et les classements utilisent le milieu de référence : la médiane des milieux de tous les montants.",
        "Le taux du jour est la médiane des milieux à une heure au plus de 16 h UTC. S’il n’y en a pas, la fenêtre double jusqu’à en trouver, dans la limite de 8 heures. Sur un graphique quotidien, la bande est l’écart moyen du jour autour de ce taux.",
      ],
    },
    limits: {
      title: "Limites",
      text: [
        "Ce sont des prix annoncés, non des transactions. Un annonceur peut refuser un échange ou poser des conditions.",
        "Les annonces mêlent les moyens de paiement : virement, portefeuille mobile et espèces n’ont pas le même prix.",
        "Le prix d’un dollar numérique n’est pas celui d’un billet dans la rue.",
        "Certains pays ont plusieurs taux officiels. La page indique la source de celui qui est retenu.",
        "La collecte peut échouer et les plateformes retirent des monnaies. Un blanc reste un blanc.",
      ],
    },
    flags: {
      title: "Avertissements",
      text: ["Un avertissement décrit un taux. Jamais il ne le modifie ni ne le retire des données."],
    },
    benchmarks: {
      title: "Les indices au comptant",
      text: [
        "Le BRTI fusionne les carnets d’ordres des bourses et fait la moyenne de leur milieu en profondeur, en privilégiant les meilleurs prix.",
        "Le QRTR fait la moyenne des transactions selon leur taille, et le poids de chacune diminue de moitié en 3,5 secondes environ.",
        "Le QCRR est un fixing quotidien : la médiane d’un flux de prix dans une courte fenêtre autour d’une heure donnée.",
        "Le VWAP-24H pondère les marchés par leur volume du jour et suit le plus court chemin du dollar à chaque monnaie.",
      ],
    },
    credited: [
      "Les taux parallèles.",
      "Le QRTR, le QCRR et cette forme du BRTI.",
      "Le graphe des taux de change.",
      "Contexte.",
    ],
    credits: {
      title: "Crédits",
      text: [
        "Ce projet est indépendant de chacun d’eux. Il s’écarte de la note de Dovi sur quatre points : les montants locaux viennent des prix de l’USDT, pour ne pas dépendre de la jambe dollar ; un même montant sert aux deux côtés ; les annonces sponsorisées sont écartées ; et, sans taux récent, une lecture sans filtre fixe les montants.",
        "Les textes espagnols et français ont été traduits par un modèle de langage. Les contours de la carte viennent de Natural Earth.",
      ],
    },
  },
};
