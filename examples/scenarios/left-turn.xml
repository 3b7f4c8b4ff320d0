<?xml version="1.0" encoding="UTF-8"?>
<!-- The ego comes from the south and turns left, across two oncoming cars, to the west. -->
<commonRoad commonRoadVersion="2020a" benchmarkID="ZAM_LeftTurn-1_1_T-1" timeStepSize="0.25"
    author="Parley" affiliation="Parley" source="synthetic" date="2026-12-20">
  <location><geoNameId>-999</geoNameId><gpsLatitude>999</gpsLatitude><gpsLongitude>999</gpsLongitude></location>
  <scenarioTags><urban/><intersection/><oncoming_traffic/><turn_left/></scenarioTags>

  <!-- In from the south -->
  <lanelet id="10">
    <leftBound>
      <point><x>0</x><y>-70</y></point><point><x>0</x><y>-10</y></point>
    </leftBound>
    <rightBound>
      <point><x>3.5</x><y>-70</y></point><point><x>3.5</x><y>-10</y></point>
    </rightBound>
    <successor ref="12"/><successor ref="13"/><successor ref="14"/>
    <adjacentLeft ref="11" drivingDir="opposite"/>
    <laneletType>urban</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- Out to the south -->
  <lanelet id="11">
    <leftBound>
      <point><x>0</x><y>-10</y></point><point><x>0</x><y>-70</y></point>
    </leftBound>
    <rightBound>
      <point><x>-3.5</x><y>-10</y></point><point><x>-3.5</x><y>-70</y></point>
    </rightBound>
    <predecessor ref="32"/><predecessor ref="23"/><predecessor ref="44"/>
    <adjacentLeft ref="10" drivingDir="opposite"/>
    <laneletType>urban</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- Straight on from the south -->
  <lanelet id="12">
    <leftBound>
      <point><x>0</x><y>-10</y></point><point><x>0</x><y>10</y></point>
    </leftBound>
    <rightBound>
      <point><x>3.5</x><y>-10</y></point><point><x>3.5</x><y>10</y></point>
    </rightBound>
    <predecessor ref="10"/><successor ref="31"/>
    <adjacentLeft ref="32" drivingDir="opposite"/>
    <laneletType>intersection</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- Left from the south -->
  <lanelet id="13">
    <leftBound>
      <point><x>0</x><y>-10</y></point><point><x>-0.19</x><y>-8.05</y></point>
      <point><x>-0.76</x><y>-6.17</y></point><point><x>-1.69</x><y>-4.44</y></point>
      <point><x>-2.93</x><y>-2.93</y></point><point><x>-4.44</x><y>-1.69</y></point>
      <point><x>-6.17</x><y>-0.76</y></point><point><x>-8.05</x><y>-0.19</y></point>
      <point><x>-10</x><y>0</y></point>
    </leftBound>
    <rightBound>
      <point><x>3.5</x><y>-10</y></point><point><x>3.24</x><y>-7.37</y></point>
      <point><x>2.47</x><y>-4.83</y></point><point><x>1.22</x><y>-2.5</y></point>
      <point><x>-0.45</x><y>-0.45</y></point><point><x>-2.5</x><y>1.22</y></point>
      <point><x>-4.83</x><y>2.47</y></point><point><x>-7.37</x><y>3.24</y></point>
      <point><x>-10</x><y>3.5</y></point>
    </rightBound>
    <predecessor ref="10"/><successor ref="41"/>
    <laneletType>intersection</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- Right from the south -->
  <lanelet id="14">
    <leftBound>
      <point><x>0</x><y>-10</y></point><point><x>0.19</x><y>-8.05</y></point>
      <point><x>0.76</x><y>-6.17</y></point><point><x>1.69</x><y>-4.44</y></point>
      <point><x>2.93</x><y>-2.93</y></point><point><x>4.44</x><y>-1.69</y></point>
      <point><x>6.17</x><y>-0.76</y></point><point><x>8.05</x><y>-0.19</y></point>
      <point><x>10</x><y>0</y></point>
    </leftBound>
    <rightBound>
      <point><x>3.5</x><y>-10</y></point><point><x>3.62</x><y>-8.73</y></point>
      <point><x>3.99</x><y>-7.51</y></point><point><x>4.6</x><y>-6.39</y></point>
      <point><x>5.4</x><y>-5.4</y></point><point><x>6.39</x><y>-4.6</y></point>
      <point><x>7.51</x><y>-3.99</y></point><point><x>8.73</x><y>-3.62</y></point>
      <point><x>10</x><y>-3.5</y></point>
    </rightBound>
    <predecessor ref="10"/><successor ref="21"/>
    <laneletType>intersection</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- In from the east -->
  <lanelet id="20">
    <leftBound>
      <point><x>70</x><y>0</y></point><point><x>10</x><y>0</y></point>
    </leftBound>
    <rightBound>
      <point><x>70</x><y>3.5</y></point><point><x>10</x><y>3.5</y></point>
    </rightBound>
    <successor ref="22"/><successor ref="23"/><successor ref="24"/>
    <adjacentLeft ref="21" drivingDir="opposite"/>
    <laneletType>urban</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- Out to the east -->
  <lanelet id="21">
    <leftBound>
      <point><x>10</x><y>0</y></point><point><x>70</x><y>0</y></point>
    </leftBound>
    <rightBound>
      <point><x>10</x><y>-3.5</y></point><point><x>70</x><y>-3.5</y></point>
    </rightBound>
    <predecessor ref="42"/><predecessor ref="33"/><predecessor ref="14"/>
    <adjacentLeft ref="20" drivingDir="opposite"/>
    <laneletType>urban</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- Straight on from the east -->
  <lanelet id="22">
    <leftBound>
      <point><x>10</x><y>0</y></point><point><x>-10</x><y>0</y></point>
    </leftBound>
    <rightBound>
      <point><x>10</x><y>3.5</y></point><point><x>-10</x><y>3.5</y></point>
    </rightBound>
    <predecessor ref="20"/><successor ref="41"/>
    <adjacentLeft ref="42" drivingDir="opposite"/>
    <laneletType>intersection</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- Left from the east -->
  <lanelet id="23">
    <leftBound>
      <point><x>10</x><y>0</y></point><point><x>8.05</x><y>-0.19</y></point>
      <point><x>6.17</x><y>-0.76</y></point><point><x>4.44</x><y>-1.69</y></point>
      <point><x>2.93</x><y>-2.93</y></point><point><x>1.69</x><y>-4.44</y></point>
      <point><x>0.76</x><y>-6.17</y></point><point><x>0.19</x><y>-8.05</y></point>
      <point><x>0</x><y>-10</y></point>
    </leftBound>
    <rightBound>
      <point><x>10</x><y>3.5</y></point><point><x>7.37</x><y>3.24</y></point>
      <point><x>4.83</x><y>2.47</y></point><point><x>2.5</x><y>1.22</y></point>
      <point><x>0.45</x><y>-0.45</y></point><point><x>-1.22</x><y>-2.5</y></point>
      <point><x>-2.47</x><y>-4.83</y></point><point><x>-3.24</x><y>-7.37</y></point>
      <point><x>-3.5</x><y>-10</y></point>
    </rightBound>
    <predecessor ref="20"/><successor ref="11"/>
    <laneletType>intersection</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- Right from the east -->
  <lanelet id="24">
    <leftBound>
      <point><x>10</x><y>0</y></point><point><x>8.05</x><y>0.19</y></point>
      <point><x>6.17</x><y>0.76</y></point><point><x>4.44</x><y>1.69</y></point>
      <point><x>2.93</x><y>2.93</y></point><point><x>1.69</x><y>4.44</y></point>
      <point><x>0.76</x><y>6.17</y></point><point><x>0.19</x><y>8.05</y></point>
      <point><x>0</x><y>10</y></point>
    </leftBound>
    <rightBound>
      <point><x>10</x><y>3.5</y></point><point><x>8.73</x><y>3.62</y></point>
      <point><x>7.51</x><y>3.99</y></point><point><x>6.39</x><y>4.6</y></point>
      <point><x>5.4</x><y>5.4</y></point><point><x>4.6</x><y>6.39</y></point>
      <point><x>3.99</x><y>7.51</y></point><point><x>3.62</x><y>8.73</y></point>
      <point><x>3.5</x><y>10</y></point>
    </rightBound>
    <predecessor ref="20"/><successor ref="31"/>
    <laneletType>intersection</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- In from the north -->
  <lanelet id="30">
    <leftBound>
      <point><x>0</x><y>70</y></point><point><x>0</x><y>10</y></point>
    </leftBound>
    <rightBound>
      <point><x>-3.5</x><y>70</y></point><point><x>-3.5</x><y>10</y></point>
    </rightBound>
    <successor ref="32"/><successor ref="33"/><successor ref="34"/>
    <adjacentLeft ref="31" drivingDir="opposite"/>
    <laneletType>urban</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- Out to the north -->
  <lanelet id="31">
    <leftBound>
      <point><x>0</x><y>10</y></point><point><x>0</x><y>70</y></point>
    </leftBound>
    <rightBound>
      <point><x>3.5</x><y>10</y></point><point><x>3.5</x><y>70</y></point>
    </rightBound>
    <predecessor ref="12"/><predecessor ref="43"/><predecessor ref="24"/>
    <adjacentLeft ref="30" drivingDir="opposite"/>
    <laneletType>urban</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- Straight on from the north -->
  <lanelet id="32">
    <leftBound>
      <point><x>0</x><y>10</y></point><point><x>0</x><y>-10</y></point>
    </leftBound>
    <rightBound>
      <point><x>-3.5</x><y>10</y></point><point><x>-3.5</x><y>-10</y></point>
    </rightBound>
    <predecessor ref="30"/><successor ref="11"/>
    <adjacentLeft ref="12" drivingDir="opposite"/>
    <laneletType>intersection</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- Left from the north -->
  <lanelet id="33">
    <leftBound>
      <point><x>0</x><y>10</y></point><point><x>0.19</x><y>8.05</y></point>
      <point><x>0.76</x><y>6.17</y></point><point><x>1.69</x><y>4.44</y></point>
      <point><x>2.93</x><y>2.93</y></point><point><x>4.44</x><y>1.69</y></point>
      <point><x>6.17</x><y>0.76</y></point><point><x>8.05</x><y>0.19</y></point>
      <point><x>10</x><y>0</y></point>
    </leftBound>
    <rightBound>
      <point><x>-3.5</x><y>10</y></point><point><x>-3.24</x><y>7.37</y></point>
      <point><x>-2.47</x><y>4.83</y></point><point><x>-1.22</x><y>2.5</y></point>
      <point><x>0.45</x><y>0.45</y></point><point><x>2.5</x><y>-1.22</y></point>
      <point><x>4.83</x><y>-2.47</y></point><point><x>7.37</x><y>-3.24</y></point>
      <point><x>10</x><y>-3.5</y></point>
    </rightBound>
    <predecessor ref="30"/><successor ref="21"/>
    <laneletType>intersection</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- Right from the north -->
  <lanelet id="34">
    <leftBound>
      <point><x>0</x><y>10</y></point><point><x>-0.19</x><y>8.05</y></point>
      <point><x>-0.76</x><y>6.17</y></point><point><x>-1.69</x><y>4.44</y></point>
      <point><x>-2.93</x><y>2.93</y></point><point><x>-4.44</x><y>1.69</y></point>
      <point><x>-6.17</x><y>0.76</y></point><point><x>-8.05</x><y>0.19</y></point>
      <point><x>-10</x><y>0</y></point>
    </leftBound>
    <rightBound>
      <point><x>-3.5</x><y>10</y></point><point><x>-3.62</x><y>8.73</y></point>
      <point><x>-3.99</x><y>7.51</y></point><point><x>-4.6</x><y>6.39</y></point>
      <point><x>-5.4</x><y>5.4</y></point><point><x>-6.39</x><y>4.6</y></point>
      <point><x>-7.51</x><y>3.99</y></point><point><x>-8.73</x><y>3.62</y></point>
      <point><x>-10</x><y>3.5</y></point>
    </rightBound>
    <predecessor ref="30"/><successor ref="41"/>
    <laneletType>intersection</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- In from the west -->
  <lanelet id="40">
    <leftBound>
      <point><x>-70</x><y>0</y></point><point><x>-10</x><y>0</y></point>
    </leftBound>
    <rightBound>
      <point><x>-70</x><y>-3.5</y></point><point><x>-10</x><y>-3.5</y></point>
    </rightBound>
    <successor ref="42"/><successor ref="43"/><successor ref="44"/>
    <adjacentLeft ref="41" drivingDir="opposite"/>
    <laneletType>urban</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- Out to the west -->
  <lanelet id="41">
    <leftBound>
      <point><x>-10</x><y>0</y></point><point><x>-70</x><y>0</y></point>
    </leftBound>
    <rightBound>
      <point><x>-10</x><y>3.5</y></point><point><x>-70</x><y>3.5</y></point>
    </rightBound>
    <predecessor ref="22"/><predecessor ref="13"/><predecessor ref="34"/>
    <adjacentLeft ref="40" drivingDir="opposite"/>
    <laneletType>urban</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- Straight on from the west -->
  <lanelet id="42">
    <leftBound>
      <point><x>-10</x><y>0</y></point><point><x>10</x><y>0</y></point>
    </leftBound>
    <rightBound>
      <point><x>-10</x><y>-3.5</y></point><point><x>10</x><y>-3.5</y></point>
    </rightBound>
    <predecessor ref="40"/><successor ref="21"/>
    <adjacentLeft ref="22" drivingDir="opposite"/>
    <laneletType>intersection</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- Left from the west -->
  <lanelet id="43">
    <leftBound>
      <point><x>-10</x><y>0</y></point><point><x>-8.05</x><y>0.19</y></point>
      <point><x>-6.17</x><y>0.76</y></point><point><x>-4.44</x><y>1.69</y></point>
      <point><x>-2.93</x><y>2.93</y></point><point><x>-1.69</x><y>4.44</y></point>
      <point><x>-0.76</x><y>6.17</y></point><point><x>-0.19</x><y>8.05</y></point>
      <point><x>0</x><y>10</y></point>
    </leftBound>
    <rightBound>
      <point><x>-10</x><y>-3.5</y></point><point><x>-7.37</x><y>-3.24</y></point>
      <point><x>-4.83</x><y>-2.47</y></point><point><x>-2.5</x><y>-1.22</y></point>
      <point><x>-0.45</x><y>0.45</y></point><point><x>1.22</x><y>2.5</y></point>
      <point><x>2.47</x><y>4.83</y></point><point><x>3.24</x><y>7.37</y></point>
      <point><x>3.5</x><y>10</y></point>
    </rightBound>
    <predecessor ref="40"/><successor ref="31"/>
    <laneletType>intersection</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- Right from the west -->
  <lanelet id="44">
    <leftBound>
      <point><x>-10</x><y>0</y></point><point><x>-8.05</x><y>-0.19</y></point>
      <point><x>-6.17</x><y>-0.76</y></point><point><x>-4.44</x><y>-1.69</y></point>
      <point><x>-2.93</x><y>-2.93</y></point><point><x>-1.69</x><y>-4.44</y></point>
      <point><x>-0.76</x><y>-6.17</y></point><point><x>-0.19</x><y>-8.05</y></point>
      <point><x>0</x><y>-10</y></point>
    </leftBound>
    <rightBound>
      <point><x>-10</x><y>-3.5</y></point><point><x>-8.73</x><y>-3.62</y></point>
      <point><x>-7.51</x><y>-3.99</y></point><point><x>-6.39</x><y>-4.6</y></point>
      <point><x>-5.4</x><y>-5.4</y></point><point><x>-4.6</x><y>-6.39</y></point>
      <point><x>-3.99</x><y>-7.51</y></point><point><x>-3.62</x><y>-8.73</y></point>
      <point><x>-3.5</x><y>-10</y></point>
    </rightBound>
    <predecessor ref="40"/><successor ref="11"/>
    <laneletType>intersection</laneletType><trafficSignRef ref="90"/>
  </lanelet>

  <!-- A parking bay beside the road to the west -->
  <lanelet id="50">
    <leftBound>
      <point><x>-18</x><y>3.5</y></point><point><x>-42</x><y>3.5</y></point>
    </leftBound>
    <rightBound>
      <point><x>-20</x><y>5.7</y></point><point><x>-40</x><y>5.7</y></point>
    </rightBound>
    <laneletType>parking</laneletType>
  </lanelet>

  <trafficSign id="90">
    <trafficSignElement><trafficSignID>274</trafficSignID><additionalValue>11.11</additionalValue></trafficSignElement>
    <virtual>true</virtual>
  </trafficSign>

  <!-- Parked in the bay -->
  <staticObstacle id="100">
    <type>parkedVehicle</type>
    <shape><rectangle><length>4.4</length><width>1.8</width></rectangle></shape>
    <initialState><position><point><x>-26</x><y>4.5</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>0</exact></time><velocity><exact>0</exact></velocity></initialState>
  </staticObstacle>

  <!-- Ahead of the ego, going straight on -->
  <dynamicObstacle id="101">
    <type>truck</type>
    <shape><rectangle><length>9</length><width>2.5</width></rectangle></shape>
    <initialState><position><point><x>1.75</x><y>-18</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>0</exact></time><velocity><exact>8</exact></velocity></initialState>
    <trajectory>
      <state><position><point><x>1.75</x><y>-16</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>1</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-14</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>2</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-12</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>3</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-10</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>4</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-8</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>5</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-6</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>6</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-4</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>7</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-2</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>8</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>0</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>9</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>2</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>10</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>4</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>11</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>6</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>12</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>8</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>13</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>10</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>14</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>12</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>15</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>14</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>16</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>16</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>17</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>18</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>18</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>20</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>19</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>22</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>20</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>24</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>21</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>26</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>22</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>28</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>23</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>30</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>24</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>32</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>25</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>34</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>26</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>36</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>27</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>38</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>28</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>40</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>29</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>42</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>30</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>44</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>31</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>46</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>32</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>48</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>33</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>50</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>34</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>52</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>35</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>54</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>36</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>56</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>37</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>58</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>38</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>60</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>39</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>62</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>40</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>64</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>41</exact></time><velocity><exact>8</exact></velocity></state>
    </trajectory>
  </dynamicObstacle>

  <!-- The first oncoming car -->
  <dynamicObstacle id="102">
    <type>car</type>
    <shape><rectangle><length>4.5</length><width>1.8</width></rectangle></shape>
    <initialState><position><point><x>-1.75</x><y>28</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>0</exact></time><velocity><exact>9</exact></velocity></initialState>
    <trajectory>
      <state><position><point><x>-1.75</x><y>25.75</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>1</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>23.5</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>2</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>21.25</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>3</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>19</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>4</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>16.75</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>5</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>14.5</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>6</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>12.25</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>7</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>10</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>8</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>7.75</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>9</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>5.5</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>10</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>3.25</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>11</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>1</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>12</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-1.25</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>13</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-3.5</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>14</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-5.75</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>15</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-8</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>16</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-10.25</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>17</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-12.5</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>18</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-14.75</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>19</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-17</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>20</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-19.25</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>21</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-21.5</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>22</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-23.75</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>23</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-26</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>24</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-28.25</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>25</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-30.5</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>26</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-32.75</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>27</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-35</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>28</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-37.25</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>29</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-39.5</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>30</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-41.75</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>31</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-44</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>32</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-46.25</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>33</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-48.5</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>34</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-50.75</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>35</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-53</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>36</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-55.25</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>37</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-57.5</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>38</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-59.75</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>39</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-62</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>40</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-64.25</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>41</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-66.5</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>42</exact></time><velocity><exact>9</exact></velocity></state>
    </trajectory>
  </dynamicObstacle>

  <!-- The second oncoming car, which leaves a gap -->
  <dynamicObstacle id="103">
    <type>car</type>
    <shape><rectangle><length>4.7</length><width>1.9</width></rectangle></shape>
    <initialState><position><point><x>-1.75</x><y>66</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>0</exact></time><velocity><exact>8</exact></velocity></initialState>
    <trajectory>
      <state><position><point><x>-1.75</x><y>64</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>1</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>62</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>2</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>60</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>3</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>58</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>4</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>56</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>5</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>54</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>6</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>52</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>7</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>50</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>8</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>48</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>9</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>46</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>10</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>44</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>11</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>42</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>12</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>40</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>13</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>38</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>14</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>36</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>15</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>34</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>16</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>32</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>17</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>30</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>18</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>28</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>19</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>26</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>20</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>24</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>21</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>22</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>22</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>20</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>23</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>18</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>24</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>16</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>25</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>14</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>26</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>12</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>27</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>10</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>28</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>8</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>29</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>6</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>30</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>4</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>31</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>2</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>32</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>0</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>33</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-2</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>34</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-4</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>35</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-6</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>36</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-8</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>37</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-10</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>38</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-12</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>39</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-14</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>40</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-16</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>41</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-18</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>42</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-20</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>43</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-22</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>44</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-24</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>45</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-26</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>46</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-28</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>47</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>-1.75</x><y>-30</y></point></position><orientation><exact>-1.571</exact></orientation><time><exact>48</exact></time><velocity><exact>8</exact></velocity></state>
    </trajectory>
  </dynamicObstacle>

  <!-- Behind the ego, turning right -->
  <dynamicObstacle id="104">
    <type>car</type>
    <shape><rectangle><length>4.2</length><width>1.8</width></rectangle></shape>
    <initialState><position><point><x>1.75</x><y>-56</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>0</exact></time><velocity><exact>8</exact></velocity></initialState>
    <trajectory>
      <state><position><point><x>1.75</x><y>-54</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>1</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-52</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>2</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-50</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>3</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-48</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>4</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-46</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>5</exact></time><velocity><exact>8</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-44.02</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>6</exact></time><velocity><exact>7.88</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-42.07</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>7</exact></time><velocity><exact>7.69</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-40.17</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>8</exact></time><velocity><exact>7.5</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-38.32</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>9</exact></time><velocity><exact>7.31</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-36.52</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>10</exact></time><velocity><exact>7.12</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-34.76</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>11</exact></time><velocity><exact>6.94</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-33.05</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>12</exact></time><velocity><exact>6.75</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-31.38</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>13</exact></time><velocity><exact>6.56</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-29.77</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>14</exact></time><velocity><exact>6.38</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-28.2</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>15</exact></time><velocity><exact>6.19</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-26.67</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>16</exact></time><velocity><exact>6</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-25.2</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>17</exact></time><velocity><exact>5.81</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-23.77</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>18</exact></time><velocity><exact>5.62</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-22.38</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>19</exact></time><velocity><exact>5.44</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-21.05</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>20</exact></time><velocity><exact>5.25</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-19.76</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>21</exact></time><velocity><exact>5.06</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-18.52</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>22</exact></time><velocity><exact>4.88</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-17.32</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>23</exact></time><velocity><exact>4.69</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-16.17</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>24</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-15.05</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>25</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-13.92</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>26</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-12.8</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>27</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-11.67</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>28</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>1.75</x><y>-10.55</y></point></position><orientation><exact>1.571</exact></orientation><time><exact>29</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>1.77</x><y>-9.42</y></point></position><orientation><exact>1.502</exact></orientation><time><exact>30</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>1.93</x><y>-8.31</y></point></position><orientation><exact>1.365</exact></orientation><time><exact>31</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>2.23</x><y>-7.23</y></point></position><orientation><exact>1.227</exact></orientation><time><exact>32</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>2.68</x><y>-6.2</y></point></position><orientation><exact>1.090</exact></orientation><time><exact>33</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>3.26</x><y>-5.24</y></point></position><orientation><exact>0.956</exact></orientation><time><exact>34</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>3.97</x><y>-4.37</y></point></position><orientation><exact>0.819</exact></orientation><time><exact>35</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>4.8</x><y>-3.6</y></point></position><orientation><exact>0.681</exact></orientation><time><exact>36</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>5.71</x><y>-2.95</y></point></position><orientation><exact>0.548</exact></orientation><time><exact>37</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>6.71</x><y>-2.43</y></point></position><orientation><exact>0.410</exact></orientation><time><exact>38</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>7.77</x><y>-2.06</y></point></position><orientation><exact>0.273</exact></orientation><time><exact>39</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>8.87</x><y>-1.83</y></point></position><orientation><exact>0.135</exact></orientation><time><exact>40</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>9.99</x><y>-1.75</y></point></position><orientation><exact>0.002</exact></orientation><time><exact>41</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>11.12</x><y>-1.75</y></point></position><orientation><exact>0.000</exact></orientation><time><exact>42</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>12.24</x><y>-1.75</y></point></position><orientation><exact>0.000</exact></orientation><time><exact>43</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>13.37</x><y>-1.75</y></point></position><orientation><exact>0.000</exact></orientation><time><exact>44</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>14.49</x><y>-1.75</y></point></position><orientation><exact>0.000</exact></orientation><time><exact>45</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>15.62</x><y>-1.75</y></point></position><orientation><exact>0.000</exact></orientation><time><exact>46</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>16.74</x><y>-1.75</y></point></position><orientation><exact>0.000</exact></orientation><time><exact>47</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>17.87</x><y>-1.75</y></point></position><orientation><exact>0.000</exact></orientation><time><exact>48</exact></time><velocity><exact>4.5</exact></velocity></state>
    </trajectory>
  </dynamicObstacle>

  <!-- Arrives from the east after 3 s, and stops at the junction -->
  <dynamicObstacle id="105">
    <type>car</type>
    <shape><rectangle><length>4.5</length><width>1.8</width></rectangle></shape>
    <initialState><position><point><x>67</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>12</exact></time><velocity><exact>9</exact></velocity></initialState>
    <trajectory>
      <state><position><point><x>64.75</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>13</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>62.5</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>14</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>60.25</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>15</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>58</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>16</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>55.75</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>17</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>53.5</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>18</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>51.25</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>19</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>49</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>20</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>46.75</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>21</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>44.5</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>22</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>42.25</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>23</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>40</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>24</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>37.75</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>25</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>35.5</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>26</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>33.25</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>27</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>31</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>28</exact></time><velocity><exact>9</exact></velocity></state>
      <state><position><point><x>28.82</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>29</exact></time><velocity><exact>8.44</exact></velocity></state>
      <state><position><point><x>26.78</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>30</exact></time><velocity><exact>7.88</exact></velocity></state>
      <state><position><point><x>24.88</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>31</exact></time><velocity><exact>7.31</exact></velocity></state>
      <state><position><point><x>23.12</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>32</exact></time><velocity><exact>6.75</exact></velocity></state>
      <state><position><point><x>21.51</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>33</exact></time><velocity><exact>6.19</exact></velocity></state>
      <state><position><point><x>20.03</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>34</exact></time><velocity><exact>5.62</exact></velocity></state>
      <state><position><point><x>18.7</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>35</exact></time><velocity><exact>5.06</exact></velocity></state>
      <state><position><point><x>17.5</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>36</exact></time><velocity><exact>4.5</exact></velocity></state>
      <state><position><point><x>16.45</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>37</exact></time><velocity><exact>3.94</exact></velocity></state>
      <state><position><point><x>15.53</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>38</exact></time><velocity><exact>3.38</exact></velocity></state>
      <state><position><point><x>14.76</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>39</exact></time><velocity><exact>2.81</exact></velocity></state>
      <state><position><point><x>14.12</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>40</exact></time><velocity><exact>2.25</exact></velocity></state>
      <state><position><point><x>13.63</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>41</exact></time><velocity><exact>1.69</exact></velocity></state>
      <state><position><point><x>13.28</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>42</exact></time><velocity><exact>1.12</exact></velocity></state>
      <state><position><point><x>13.07</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>43</exact></time><velocity><exact>0.56</exact></velocity></state>
      <state><position><point><x>13</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>44</exact></time><velocity><exact>0</exact></velocity></state>
      <state><position><point><x>13</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>45</exact></time><velocity><exact>0</exact></velocity></state>
      <state><position><point><x>13</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>46</exact></time><velocity><exact>0</exact></velocity></state>
      <state><position><point><x>13</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>47</exact></time><velocity><exact>0</exact></velocity></state>
      <state><position><point><x>13</x><y>1.75</y></point></position><orientation><exact>3.142</exact></orientation><time><exact>48</exact></time><velocity><exact>0</exact></velocity></state>
    </trajectory>
  </dynamicObstacle>

  <planningProblem id="200">
    <initialState>
      <position><point><x>1.75</x><y>-38</y></point></position>
      <velocity><exact>8</exact></velocity>
      <orientation><exact>1.571</exact></orientation>
      <yawRate><exact>0</exact></yawRate>
      <slipAngle><exact>0</exact></slipAngle>
      <time><exact>0</exact></time>
    </initialState>
    <goalState>
      <time><intervalStart>32</intervalStart><intervalEnd>48</intervalEnd></time>
      <position>
        <rectangle><length>16</length><width>3.5</width><orientation>0</orientation><center><x>-32</x><y>1.75</y></center></rectangle>
      </position>
      <orientation><intervalStart>2.94</intervalStart><intervalEnd>3.34</intervalEnd></orientation>
      <velocity><intervalStart>0</intervalStart><intervalEnd>11.11</intervalEnd></velocity>
    </goalState>
  </planningProblem>
</commonRoad>
