// The details come before the timeline, which scrolls within the room that they leave.

document.body.classList.add("scripted");
showTitle();
showWarnings();
showTotals();
showDetails();
showTimeline();
showMap();
showUnserved();
showSkipped();
showFleet();
showHistory();
showDocks();
showSplits();
startPrinting();
showContents();
startSearch();
startDriverPage();
